# The helper reads a key that its argument lacks.
defmodule BadRewriteDeepLocal.Pilot do
  def arrive(_port, _ship), do: fees(%{hull: %{weight: 3}}) # expect: bad-match

  def fees(ship), do: ship.hull.tons * 2
end
