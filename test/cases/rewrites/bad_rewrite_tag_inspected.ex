# The case has no clause for :closed.
defmodule BadRewriteTagInspected.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagInspected.Pilot do
  alias BadRewriteTagInspected.Harbour

  def arrive(port, ship) do
    case IO.inspect(Harbour.dock(port, ship)) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
