# For `:none`, `hd/1` raises and the whole guard fails before `is_atom/1` is tried.
# The atom reaches the second clause, where `length/1` raises.
defmodule SndGuardRaisesOr do
  use Melix

  @spec stops([integer()] | :none) :: integer()
  def stops(route) when hd(route) == 1 or is_atom(route), do: 0
  def stops(route), do: length(route) # expect: bad-argument

  @spec run() :: integer()
  def run, do: stops(:none)
end
