# The type `Jar` does not say which instance it is. It passes for the one of integers, and still
# takes a jar of text: ArithmeticError.
defmodule SndInstanceConfused.Holder do
  use Melix
  @param item
  @opaque t
  @callback wrap(item) :: t
  @callback peek(t) :: item
end

defmodule SndInstanceConfused.Jar do
  use Melix
  @param content
  @behaviour SndInstanceConfused.Holder[item: content]
  @opaque t :: {content}

  def wrap(content), do: {content}
  def peek({content}), do: content
end

defmodule SndInstanceConfused do
  use Melix
  alias SndInstanceConfused.{Holder, Jar}

  @spec usual() :: Jar
  def usual, do: Jar

  @spec next(h :: Holder[item: integer()], h.t) :: integer()
  def next(holder, held), do: holder.peek(held) + 1

  @spec run() :: integer()
  def run, do: next(usual(), instance(Jar[content: String.t()]).wrap("jam")) # expect: bad-argument
end
