# The helper reads a key that its argument lacks.
defmodule BadRewriteElementLocal.Pilot do
  def arrive(_port, _ship), do: fees([%{weight: 3}]) # expect: bad-argument

  def fees(ships), do: Enum.map(ships, fn ship -> ship.tons * 2 end)
end
