# The case has no clause for :closed.
defmodule BadRewriteTagUnderIf.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagUnderIf.Pilot do
  alias BadRewriteTagUnderIf.Harbour

  def arrive(port, ship) do
    if System.get_env("HARBOUR_OFF") == nil do
      case Harbour.dock(port, ship) do # expect: non-exhaustive
        {:ok, berth} -> berth
      end
    end
  end
end
