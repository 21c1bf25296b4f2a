# A field is read from a result that may be nil.
defmodule BadRewriteNilInPair.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilInPair.Pilot do
  alias BadRewriteNilInPair.Harbour

  def arrive(port, ship) do
    {micros, result} = {System.os_time(), Harbour.dock(port, ship)}
    IO.puts(micros)
    result.berth # expect: bad-match
  end
end
