# A field is read from a result that may be nil.
defmodule BadRewriteNilDirect.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilDirect.Pilot do
  alias BadRewriteNilDirect.Harbour

  def arrive(port, ship) do
    Harbour.dock(port, ship).berth # expect: bad-match
  end
end
