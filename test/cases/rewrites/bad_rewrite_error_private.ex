# The case has no clause for the error triple.
defmodule BadRewriteErrorPrivate.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorPrivate.Pilot do
  alias BadRewriteErrorPrivate.Harbour

  def arrive(port, ship), do: moor(port, ship)

  defp moor(port, ship) do
    case Harbour.dock(port, ship) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
