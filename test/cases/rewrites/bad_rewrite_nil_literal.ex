# A field is read from a result that may be nil.
defmodule BadRewriteNilLiteral.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilLiteral.Pilot do
  alias BadRewriteNilLiteral.Harbour

  def arrive(port, ship) do
    _ = ship
    Harbour.dock(port, "ferry").berth # expect: bad-match
  end
end
