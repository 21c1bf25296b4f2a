# The case has no clause for the error triple.
defmodule BadRewriteErrorThroughHelper.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorThroughHelper.Pilot do
  alias BadRewriteErrorThroughHelper.Harbour

  def arrive(port, ship) do
    case counted(Harbour.dock(port, ship)) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end

  defp counted(result) do
    send(self(), :docked)
    result
  end
end
