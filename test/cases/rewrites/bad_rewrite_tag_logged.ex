# The case has no clause for :closed.
defmodule BadRewriteTagLogged.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagLogged.Pilot do
  alias BadRewriteTagLogged.Harbour

  def arrive(port, ship) do
    result = Harbour.dock(port, ship)
    IO.puts(inspect(result))
    case result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
