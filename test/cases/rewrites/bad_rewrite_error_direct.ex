# The case has no clause for the error triple.
defmodule BadRewriteErrorDirect.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorDirect.Pilot do
  alias BadRewriteErrorDirect.Harbour

  def arrive(port, ship) do
    case Harbour.dock(port, ship) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
