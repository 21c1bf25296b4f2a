# The case has no clause for :closed.
defmodule BadRewriteTagInMap.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagInMap.Pilot do
  alias BadRewriteTagInMap.Harbour

  def arrive(port, ship) do
    visit = %{result: Harbour.dock(port, ship)}
    case visit.result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
