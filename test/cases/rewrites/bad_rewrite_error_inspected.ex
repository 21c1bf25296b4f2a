# The case has no clause for the error triple.
defmodule BadRewriteErrorInspected.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorInspected.Pilot do
  alias BadRewriteErrorInspected.Harbour

  def arrive(port, ship) do
    case IO.inspect(Harbour.dock(port, ship)) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
