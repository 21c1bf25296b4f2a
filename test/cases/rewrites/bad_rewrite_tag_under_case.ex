# The case has no clause for :closed.
defmodule BadRewriteTagUnderCase.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagUnderCase.Pilot do
  alias BadRewriteTagUnderCase.Harbour

  def arrive(port, ship) do
    case System.get_env("HARBOUR_OFF") do
      nil ->
        case Harbour.dock(port, ship) do # expect: non-exhaustive
          {:ok, berth} -> berth
        end

      _ ->
        nil
    end
  end
end
