# Two shelves whose orders were chosen apart get one type once the orders are forgotten, so they
# are merged as if sorted alike, and the result is not sorted.
defmodule SndForgetInvariant.Order do
  use Melix
  @callback before?(integer(), integer()) :: boolean()
end

defmodule SndForgetInvariant.Rising do
  use Melix
  @behaviour SndForgetInvariant.Order
  def before?(a, b), do: a <= b
end

defmodule SndForgetInvariant.Falling do
  use Melix
  @behaviour SndForgetInvariant.Order
  def before?(a, b), do: a >= b
end

defmodule SndForgetInvariant.Shelf do
  use Melix
  alias SndForgetInvariant.Order
  @opaque t(_order) :: {behaviour(Order), [integer()]}

  @spec new(o :: behaviour(Order), [integer()]) :: t(o)
  def new(order, sizes), do: {order, Enum.sort(sizes, &order.before?/2)}

  @spec merge(t(o), t(o)) :: [integer()] when o: var
  def merge({order, left}, {_same, right}), do: :lists.merge(&order.before?/2, left, right)
end

defmodule SndForgetInvariant do
  use Melix
  alias SndForgetInvariant.{Falling, Order, Rising, Shelf}

  @spec order(boolean()) :: behaviour(Order)
  def order(up?), do: if(up?, do: Rising, else: Falling)

  @spec run() :: [integer()]
  def run, do: Shelf.merge(Shelf.new(order(true), [1, 4]), Shelf.new(order(false), [2, 3])) # expect: bad-argument
end
