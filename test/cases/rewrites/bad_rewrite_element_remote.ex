# The helper reads a key that its argument lacks.
defmodule BadRewriteElementRemote.Harbour do
  def fees(ships), do: Enum.map(ships, fn ship -> ship.tons * 2 end)
end

defmodule BadRewriteElementRemote.Pilot do
  def arrive(_port, _ship), do: BadRewriteElementRemote.Harbour.fees([%{weight: 3}]) # expect: bad-argument
end
