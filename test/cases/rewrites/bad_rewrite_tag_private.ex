# The case has no clause for :closed.
defmodule BadRewriteTagPrivate.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagPrivate.Pilot do
  alias BadRewriteTagPrivate.Harbour

  def arrive(port, ship), do: moor(port, ship)

  defp moor(port, ship) do
    case Harbour.dock(port, ship) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
