# A field is read from a result that may be nil.
defmodule BadRewriteNilLogged.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilLogged.Pilot do
  alias BadRewriteNilLogged.Harbour

  def arrive(port, ship) do
    result = Harbour.dock(port, ship)
    IO.puts(inspect(result))
    result.berth # expect: bad-match
  end
end
