# The helper reads a key that its argument lacks.
defmodule BadRewriteBranchLocal.Pilot do
  def arrive(_port, _ship), do: fees(%{kind: :ferry, tons: 3}) # expect: bad-match

  def fees(ship) do
    case ship.kind do
      :ferry -> ship.seats * 2
      :tanker -> ship.tons
    end
  end
end
