# A field is read from a result that may be nil.
defmodule BadRewriteNilOtherRescue.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilOtherRescue.Pilot do
  alias BadRewriteNilOtherRescue.Harbour

  def arrive(port, ship) do
    try do
      Harbour.dock(port, ship).berth # expect: bad-match
    rescue
      File.Error -> 0
    end
  end
end
