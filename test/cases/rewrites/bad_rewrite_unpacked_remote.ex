# The helper reads a key that its argument lacks.
defmodule BadRewriteUnpackedRemote.Harbour do
  def fees(entry) do
    {_name, ship} = entry
    ship.tons * 2
  end
end

defmodule BadRewriteUnpackedRemote.Pilot do
  def arrive(_port, _ship), do: BadRewriteUnpackedRemote.Harbour.fees({"Ida", %{weight: 3}}) # expect: bad-argument
end
