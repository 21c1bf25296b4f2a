# The case has no clause for the error triple.
defmodule BadRewriteErrorUnderCase.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorUnderCase.Pilot do
  alias BadRewriteErrorUnderCase.Harbour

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
