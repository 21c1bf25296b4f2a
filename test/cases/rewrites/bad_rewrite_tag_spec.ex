# The case has no clause for :closed.
defmodule BadRewriteTagSpec.Harbour do
  @spec dock(term(), term()) :: {:ok, term()} | :closed
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagSpec.Pilot do
  alias BadRewriteTagSpec.Harbour

  def arrive(port, ship) do
    case Harbour.dock(port, ship) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
