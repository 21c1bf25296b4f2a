# For a binary, `tuple_size/1` raises, so the negated guard fails too and the binary reaches `elem/2`.
defmodule SndGuardRaisesNot do
  use Melix

  @spec latitude({float(), float()} | String.t()) :: float()
  def latitude(place) when not (tuple_size(place) == 2 and is_tuple(place)), do: 0.0
  def latitude(place), do: elem(place, 0) # expect: bad-argument

  @spec run() :: float()
  def run, do: latitude("harbour")
end
