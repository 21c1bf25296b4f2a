# A field is read from a result that may be nil.
defmodule BadRewriteNilInMap.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilInMap.Pilot do
  alias BadRewriteNilInMap.Harbour

  def arrive(port, ship) do
    visit = %{result: Harbour.dock(port, ship)}
    visit.result.berth # expect: bad-match
  end
end
