# The case has no clause for :closed.
defmodule BadRewriteTagLiteral.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagLiteral.Pilot do
  alias BadRewriteTagLiteral.Harbour

  def arrive(port, ship) do
    _ = ship
    case Harbour.dock(port, "ferry") do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
