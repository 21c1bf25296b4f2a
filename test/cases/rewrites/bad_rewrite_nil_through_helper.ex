# A field is read from a result that may be nil.
defmodule BadRewriteNilThroughHelper.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilThroughHelper.Pilot do
  alias BadRewriteNilThroughHelper.Harbour

  def arrive(port, ship) do
    counted(Harbour.dock(port, ship)).berth # expect: bad-match
  end

  defp counted(result) do
    send(self(), :docked)
    result
  end
end
