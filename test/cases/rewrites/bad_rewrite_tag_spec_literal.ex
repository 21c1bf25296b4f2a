# The case has no clause for :closed.
defmodule BadRewriteTagSpecLiteral.Harbour do
  @spec dock(term(), term()) :: {:ok, term()} | :closed
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagSpecLiteral.Pilot do
  alias BadRewriteTagSpecLiteral.Harbour

  def arrive(port, ship) do
    _ = ship
    case Harbour.dock(port, "ferry") do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
