# The case has no clause for :closed.
defmodule BadRewriteTagDirect.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagDirect.Pilot do
  alias BadRewriteTagDirect.Harbour

  def arrive(port, ship) do
    case Harbour.dock(port, ship) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
