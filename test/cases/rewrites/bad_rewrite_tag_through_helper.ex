# The case has no clause for :closed.
defmodule BadRewriteTagThroughHelper.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagThroughHelper.Pilot do
  alias BadRewriteTagThroughHelper.Harbour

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
