# A field is read from a result that may be nil.
defmodule BadRewriteNilBound.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilBound.Pilot do
  alias BadRewriteNilBound.Harbour

  def arrive(port, ship) do
    result = Harbour.dock(port, ship)
    result.berth # expect: bad-match
  end
end
