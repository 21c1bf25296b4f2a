# The case has no clause for the error triple.
defmodule BadRewriteErrorUnderIf.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorUnderIf.Pilot do
  alias BadRewriteErrorUnderIf.Harbour

  def arrive(port, ship) do
    if System.get_env("HARBOUR_OFF") == nil do
      case Harbour.dock(port, ship) do # expect: non-exhaustive
        {:ok, berth} -> berth
      end
    end
  end
end
