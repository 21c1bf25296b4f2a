# The helper reads a key that its argument lacks.
defmodule BadRewriteBranchRemote.Harbour do
  def fees(ship) do
    case ship.kind do
      :ferry -> ship.seats * 2
      :tanker -> ship.tons
    end
  end
end

defmodule BadRewriteBranchRemote.Pilot do
  def arrive(_port, _ship), do: BadRewriteBranchRemote.Harbour.fees(%{kind: :ferry, tons: 3}) # expect: bad-argument
end
