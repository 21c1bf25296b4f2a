# What a fold's body takes for granted in one round, it must still show in the next.
defmodule SndRounds do
  use Melix

  @spec last_size([atom()], {integer()} | nil) :: integer() | nil
  def last_size(names, size) do
    for _name <- names, reduce: nil do
      nil -> case(size, do: ({n} -> n)) # expect: non-exhaustive
      n -> n
    end
  end
end
