# The helper reads a key that its argument lacks.
defmodule BadRewriteDeepRemote.Harbour do
  def fees(ship), do: ship.hull.tons * 2
end

defmodule BadRewriteDeepRemote.Pilot do
  def arrive(_port, _ship), do: BadRewriteDeepRemote.Harbour.fees(%{hull: %{weight: 3}}) # expect: bad-argument
end
