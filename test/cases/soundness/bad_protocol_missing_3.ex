# The struct is not enumerable: Protocol.UndefinedError.
defmodule SndProtocolMissing3 do
  use Melix
  defstruct players: []
  @type t :: %__MODULE__{players: [atom()]}

  @spec size(t) :: integer()
  def size(team), do: Enum.count(team) # expect: bad-argument

  @spec run() :: integer()
  def run, do: size(%__MODULE__{players: [:keeper]})
end
