# The case has no clause for the error triple.
defmodule BadRewriteErrorBound.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorBound.Pilot do
  alias BadRewriteErrorBound.Harbour

  def arrive(port, ship) do
    result = Harbour.dock(port, ship)
    case result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
