# The case has no clause for :closed.
defmodule BadRewriteTagBound.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagBound.Pilot do
  alias BadRewriteTagBound.Harbour

  def arrive(port, ship) do
    result = Harbour.dock(port, ship)
    case result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
