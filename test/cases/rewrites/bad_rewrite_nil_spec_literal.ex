# A field is read from a result that may be nil.
defmodule BadRewriteNilSpecLiteral.Harbour do
  @spec dock(term(), term()) :: %{berth: term()} | nil
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilSpecLiteral.Pilot do
  alias BadRewriteNilSpecLiteral.Harbour

  def arrive(port, ship) do
    _ = ship
    Harbour.dock(port, "ferry").berth # expect: bad-match
  end
end
