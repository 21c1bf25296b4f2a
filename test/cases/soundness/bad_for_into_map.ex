# The body gives triples, and only pairs can be collected into a map: ArgumentError.
defmodule SndForIntoMap do
  use Melix

  @spec seating([atom()]) :: map()
  def seating(guests), do: for(guest <- guests, into: %{}, do: {guest, 1, :window}) # expect: bad-argument

  @spec run() :: map()
  def run, do: seating([:aunt])
end
