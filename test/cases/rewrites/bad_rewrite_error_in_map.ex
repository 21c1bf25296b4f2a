# The case has no clause for the error triple.
defmodule BadRewriteErrorInMap.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorInMap.Pilot do
  alias BadRewriteErrorInMap.Harbour

  def arrive(port, ship) do
    visit = %{result: Harbour.dock(port, ship)}
    case visit.result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
