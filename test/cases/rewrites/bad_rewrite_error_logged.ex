# The case has no clause for the error triple.
defmodule BadRewriteErrorLogged.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorLogged.Pilot do
  alias BadRewriteErrorLogged.Harbour

  def arrive(port, ship) do
    result = Harbour.dock(port, ship)
    IO.puts(inspect(result))
    case result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
