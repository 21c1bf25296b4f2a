# The case has no clause for the error triple.
defmodule BadRewriteErrorOtherRescue.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorOtherRescue.Pilot do
  alias BadRewriteErrorOtherRescue.Harbour

  def arrive(port, ship) do
    try do
      case Harbour.dock(port, ship) do # expect: non-exhaustive
        {:ok, berth} -> berth
      end
    rescue
      File.Error -> 0
    end
  end
end
