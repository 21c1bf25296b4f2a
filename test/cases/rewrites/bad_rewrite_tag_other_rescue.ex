# The case has no clause for :closed.
defmodule BadRewriteTagOtherRescue.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagOtherRescue.Pilot do
  alias BadRewriteTagOtherRescue.Harbour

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
