# The case has no clause for the error triple.
defmodule BadRewriteErrorLiteral.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorLiteral.Pilot do
  alias BadRewriteErrorLiteral.Harbour

  def arrive(port, ship) do
    _ = ship
    case Harbour.dock(port, "ferry") do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
