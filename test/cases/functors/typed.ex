# `typed/2` checks an expression against a type, and the expression then has exactly that type.
defmodule FnTyped do
  use Melix

  @spec doubled([integer()]) :: [integer()]
  def doubled(numbers), do: Enum.map(numbers, typed(fn n -> n * 2 end, (integer() -> integer())))

  def wrong_body, do: typed(fn n -> String.length(n) end, (integer() -> integer())) # expect: bad-argument
  def wrong_value, do: typed(:none, integer()) # expect: bad-argument

  @spec widened() :: integer()
  def widened, do: typed(1, integer() | nil) # expect: bad-return

  @spec both() :: {integer(), atom()}
  def both do
    same = typed(fn value -> value end, (a -> a), a: var)
    {same.(1), same.(:one)}
  end

  def not_general, do: typed(fn _value -> 0 end, (a -> a), a: var) # expect: bad-argument
end
