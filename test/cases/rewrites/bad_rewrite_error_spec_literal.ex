# The case has no clause for the error triple.
defmodule BadRewriteErrorSpecLiteral.Harbour do
  @spec dock(term(), term()) :: {:ok, term()} | {:error, :closed, 0}
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorSpecLiteral.Pilot do
  alias BadRewriteErrorSpecLiteral.Harbour

  def arrive(port, ship) do
    _ = ship
    case Harbour.dock(port, "ferry") do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
