# `List.wrap/1` leaves a list as it is, so for a list the result holds its elements, not the list: ArgumentError.
defmodule SndListWrap do
  use Melix

  @spec alone(a) :: [a] when a: var
  def alone(value), do: List.wrap(value) # expect: bad-return

  @spec run() :: [integer()]
  def run, do: Enum.map(alone([4, 5]), fn row -> length(row) end)
end
