defmodule DailyReceivers.Coin do
  use Melix
  defstruct cents: 0
  @type t :: %__MODULE__{cents: integer()}
end

defprotocol DailyReceivers.Named do
  @spec name(t()) :: String.t()
  def name(thing)
end

defimpl DailyReceivers.Named, for: DailyReceivers.Coin do
  use Melix
  def name(coin), do: coin.cents # expect: bad-return
end

defimpl DailyReceivers.Named, for: Integer do
  use Melix
  def name(number), do: Atom.to_string(number) # expect: bad-argument
end

defimpl DailyReceivers.Named, for: BitString do
  use Melix
  def name(text), do: text
end

defimpl DailyReceivers.Named, for: List do
  use Melix
  def name(list) when is_list(list), do: Enum.map_join(list, &name/1)
  def name(text) when is_binary(text), do: text
end

defimpl DailyReceivers.Named, for: URI do
  def name(uri), do: uri.hots # expect: bad-match
end
