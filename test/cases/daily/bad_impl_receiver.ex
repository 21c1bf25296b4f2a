# The receiver is always a `Coin`, which has no field `amount`, so the implementation raises KeyError.
defmodule BadImplReceiver.Coin do
  use Melix
  defstruct cents: 0
  @type t :: %__MODULE__{cents: integer()}
end

defprotocol BadImplReceiver.Valued do
  @spec worth(t()) :: integer()
  def worth(thing)
end

defimpl BadImplReceiver.Valued, for: BadImplReceiver.Coin do
  use Melix

  def worth(coin), do: coin.amount # expect: bad-match
end
