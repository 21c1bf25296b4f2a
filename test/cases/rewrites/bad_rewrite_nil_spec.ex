# A field is read from a result that may be nil.
defmodule BadRewriteNilSpec.Harbour do
  @spec dock(term(), term()) :: %{berth: term()} | nil
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilSpec.Pilot do
  alias BadRewriteNilSpec.Harbour

  def arrive(port, ship) do
    Harbour.dock(port, ship).berth # expect: bad-match
  end
end
