# The helper reads a key that its argument lacks.
defmodule BadRewriteUnpackedLocal.Pilot do
  def arrive(_port, _ship), do: fees({"Ida", %{weight: 3}}) # expect: bad-match

  def fees(entry) do
    {_name, ship} = entry
    ship.tons * 2
  end
end
