# A `for` over the empty list has no element, and so no `dynamic()` one to hide a forged value behind.
defmodule SndEmptySource.Ticket do
  use Melix
  @opaque t :: {integer()}
  @spec number(t) :: integer()
  def number({n}), do: n
end

defmodule SndEmptySource do
  use Melix

  @spec first([a], a) :: a when a: var
  def first(list, fallback), do: List.first(list, fallback)

  @spec forged(integer()) :: integer()
  def forged(n), do: SndEmptySource.Ticket.number(first(for(x <- [], do: x), n - 1)) # expect: bad-argument
end
