# A field is read from a result that may be nil.
defmodule BadRewriteNilInspected.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilInspected.Pilot do
  alias BadRewriteNilInspected.Harbour

  def arrive(port, ship) do
    IO.inspect(Harbour.dock(port, ship)).berth # expect: bad-match
  end
end
