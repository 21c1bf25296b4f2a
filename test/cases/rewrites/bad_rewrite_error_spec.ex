# The case has no clause for the error triple.
defmodule BadRewriteErrorSpec.Harbour do
  @spec dock(term(), term()) :: {:ok, term()} | {:error, :closed, 0}
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorSpec.Pilot do
  alias BadRewriteErrorSpec.Harbour

  def arrive(port, ship) do
    case Harbour.dock(port, ship) do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
