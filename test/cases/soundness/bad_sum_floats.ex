# The sum of floats is no integer: `div/2` raises.
defmodule SndSumFloats do
  use Melix

  @spec total([float()]) :: integer()
  def total(weights), do: Enum.sum(weights) # expect: bad-return

  @spec run() :: integer()
  def run, do: div(total([1.5, 2.0]), 2)
end
