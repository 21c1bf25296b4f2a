# Functors beside the other features: behaviours, `like`, other functors, plain callers and `typed`.
defmodule FnMix.Order do
  use Melix
  @opaque t
  @callback least() :: t
  @callback before?(t, t) :: boolean()
end

defmodule FnMix.Ints do
  use Melix
  @behaviour FnMix.Order
  @type t :: integer()
  def least, do: 0
  def before?(one, other), do: one <= other
end

defmodule FnMix.Words do
  use Melix
  @behaviour FnMix.Order
  @opaque t :: String.t()
  def least, do: ""
  def before?(one, other), do: one <= other
end

defmodule FnMix.Pairs do
  use Melix
  @param A :: behaviour(FnMix.Order)
  @param B :: like(FnMix.Order[t: A.t()])
  @type t :: {A.t(), B.t()}

  @spec least(A, B) :: t
  def least(a, b), do: {b.least(), a.least()}

  @spec before?(A, t, t) :: boolean()
  def before?(a, {one, _}, {other, _}), do: first?(a, one, other)

  @spec first?(A, A.t(), A.t()) :: boolean()
  defp first?(a, one, other), do: a.before?(one, other)
end

defmodule FnMix.Heap do
  use Melix
  @param Ord :: like(FnMix.Order)
  @opaque t :: %__MODULE__{order: Ord, items: [Ord.t()]}
  defstruct [:order, items: []]

  @spec new(Ord) :: t
  def new(order), do: %__MODULE__{order: order}

  @spec push(t, Ord.t()) :: t
  def push(heap, item), do: %{heap | items: Enum.sort([item | heap.items], &heap.order.before?/2)}

  @spec top(t) :: Ord.t()
  def top(%{order: order, items: items}), do: List.first(items, order.least())

  @spec wrong(t) :: t
  def wrong(heap), do: %{heap | order: FnMix.Ints} # expect: bad-return
end

defmodule FnMix do
  use Melix
  alias FnMix.{Heap, Ints, Order, Pairs, Words}

  definstance Points, Pairs[A: Ints, B: Ints]
  definstance Uneven, Pairs[A: Ints, B: Words] # expect: bad-instantiation
  definstance Nearest, Heap[Ord: Points]
  definstance Own, Heap[Ord: Ints], generative: true

  @spec nested() :: {integer(), integer()}
  def nested, do: Nearest.new() |> Nearest.push({1, 2}) |> Nearest.top()

  @spec direct() :: integer()
  def direct, do: Ints |> Heap.new() |> Heap.push(1) |> Heap.top()

  def wrong_item, do: Ints |> Heap.new() |> Heap.push("one") # expect: bad-argument
  def sealed_item, do: Words |> Heap.new() |> Heap.push("one") # expect: opaque-violation
  def generative, do: Own.top(Heap.new(Ints)) # expect: bad-argument
  def no_order, do: Heap.new(String) # expect: bad-argument

  @spec generic(o :: behaviour(Order), [o.t]) :: o.t
  def generic(order, items), do: items |> Enum.reduce(Heap.new(order), &Heap.push(&2, &1)) |> Heap.top()

  @spec each([behaviour(Order)]) :: [term()]
  def each(orders), do: for(order <- orders, do: Heap.top(Heap.push(Heap.new(order), order.least())))

  @spec captured() :: [Heap[Ord: Ints].t]
  def captured, do: Enum.map([Ints], &Heap.new/1)

  @spec dependent() :: integer()
  def dependent, do: typed(fn order -> order.least() end, (o :: behaviour(Order) -> o.t)).(Ints)

  @spec bounded() :: 1
  def bounded, do: typed(fn n -> n end, (n -> n), n: integer()).(1)

  def beyond_its_bound, do: typed(fn n -> n end, (n -> n), n: integer()).(:one) # expect: bad-argument

  @spec of_the_spec(a) :: [a] when a: var
  def of_the_spec(value), do: [value] |> typed([a])

  def no_such_type, do: typed(1, nothing()) # expect: unknown-type
end

defmodule FnMix.Plain do
  alias FnMix.{Heap, Ints, Nearest}

  @spec direct() :: integer()
  def direct, do: Ints |> Heap.new() |> Heap.push(1) |> Heap.top()

  def wrong_item, do: Nearest.push(Nearest.new(), :one) # expect: bad-argument
end

defmodule FnMix.Lenient do
  use Melix, strict: false

  @spec may_fit(integer() | nil) :: integer()
  def may_fit(n), do: typed(n, integer())

  def cannot_fit, do: typed(:one, integer()) # expect: bad-argument
end
