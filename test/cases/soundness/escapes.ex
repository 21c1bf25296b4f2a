# A module's abstract types end with the scope in which that module is known.
defmodule SndEscapes.Pen do
  use Melix
  @opaque ink
  @type refill :: (ink -> ink)
  @callback fill() :: ink
  @callback write(ink) :: String.t()
  @callback refill() :: refill
end

defmodule SndEscapes.Cell do
  use Melix
  @param item
  @opaque t :: [item]
  @spec new() :: t
  def new, do: []
  @spec put(t, item) :: t
  def put(cell, item), do: [item | cell]
  @spec all(t) :: [item]
  def all(cell), do: cell
end

defmodule SndEscapes.Unfinished do
  use Melix
  @opaque handle # expect: unknown-type

  @spec size(handle) :: integer()
  def size(handle), do: byte_size(handle)
end

defmodule SndEscapes do
  use Melix
  alias SndEscapes.{Cell, Pen}
  @type loaded :: {pen :: behaviour(Pen), pen.ink}

  @spec by_reduce([behaviour(Pen)]) :: term()
  def by_reduce(pens) do
    Enum.reduce(pens, [], fn pen, inks ->
      Enum.each(inks, &pen.write/1) # expect: bad-argument
      [pen.fill() | inks]
    end)
  end

  @spec by_scan([behaviour(Pen)]) :: term()
  def by_scan(pens) do
    Enum.map_reduce(pens, :dry, fn
      pen, :dry -> {"", {:wet, pen.fill()}}
      pen, {:wet, ink} -> {pen.write(ink), :dry} # expect: bad-argument
    end)
  end

  @spec by_for([behaviour(Pen)]) :: [String.t()]
  def by_for(pens) do
    writers = for pen <- pens, do: &pen.write/1
    inks = for pen <- pens, do: pen.fill()
    for write <- writers, ink <- inks, do: write.(ink) # expect: bad-argument
  end

  @spec by_closure(behaviour(Pen), behaviour(Pen)) :: String.t()
  def by_closure(one, other) do
    tools = fn pen -> {pen.fill(), &pen.write/1} end
    {ink, _write} = tools.(one)
    {_ink, write} = tools.(other)
    write.(ink) # expect: bad-argument
  end

  @spec by_typed_closure((-> behaviour(Pen))) :: String.t()
  def by_typed_closure(choose) do
    tools = fn ->
      pen = choose.()
      {pen.fill(), &pen.write/1}
    end

    {ink, _write} = tools.()
    {_ink, write} = tools.()
    write.(ink) # expect: bad-argument
  end

  @spec by_helper((-> behaviour(Pen))) :: String.t()
  def by_helper(choose) do
    {ink, _write} = tools(choose)
    {_ink, write} = tools(choose)
    write.(ink) # expect: bad-argument
  end

  @spec by_member((-> behaviour(Pen))) :: term()
  def by_member(choose), do: choose.().refill().(choose.().fill()) # expect: bad-argument

  @spec by_unzip([loaded]) :: [String.t()]
  def by_unzip(pairs) do
    {pens, inks} = Enum.unzip(pairs)
    for pen <- pens, ink <- inks, do: pen.write(ink) # expect: bad-argument
  end

  @spec by_zip([loaded]) :: [loaded]
  def by_zip(pairs) do
    Enum.zip(Enum.map(pairs, &elem(&1, 0)), Enum.reverse(Enum.map(pairs, &elem(&1, 1)))) # expect: bad-return
  end

  @spec by_swap(loaded, loaded) :: loaded
  def by_swap(one, other), do: mixed(one, other) # expect: bad-return

  @spec by_element(loaded, loaded) :: loaded
  def by_element(one, other), do: put_elem(one, 1, elem(other, 1)) # expect: bad-return

  @spec by_instance([behaviour(Pen)]) :: term()
  def by_instance(pens) do
    for pen <- pens, reduce: Cell.new() do
      cell ->
        Enum.each(Cell.all(cell), &pen.write/1)
        Cell.put(cell, pen.fill()) # expect: bad-argument
    end
  end

  @spec by_agent([behaviour(Pen)], behaviour(Pen)) :: term()
  def by_agent(pens, first) do
    {:ok, agent} = Agent.start_link(fn -> {first.fill()} end)
    for pen <- pens, do: Agent.update(agent, fn {ink} -> pen.write(ink) && {pen.fill()} end) # expect: bad-argument
  end

  @spec by_default(pen :: behaviour(Pen), pen.ink) :: String.t()
  def by_default(pen, ink \\ :blue), do: pen.write(ink) # expect: bad-argument

  @spec by_default_function(a, (a -> b)) :: b when a: var, b: var
  def by_default_function(value, change \\ &Function.identity/1), do: change.(value)

  @spec by_default_call() :: integer()
  def by_default_call, do: by_default_function("text") # expect: bad-return

  @spec or_today([a], a) :: a when a: var
  def or_today(list, fallback \\ Date.utc_today()), do: List.first(list, fallback) # expect: bad-return

  @spec by_computed_default() :: integer()
  def by_computed_default, do: or_today([1])

  @spec kept(behaviour(Pen), [integer()]) :: String.t()
  def kept(pen, rounds), do: pen.write(Enum.reduce(rounds, pen.fill(), fn _n, ink -> pen.refill().(ink) end))

  @spec whole([loaded]) :: [String.t()]
  def whole(pairs), do: pairs |> Enum.reverse() |> Enum.map(fn {pen, ink} -> pen.write(ink) end)

  @spec mixed({a, b}, {a, b}) :: {a, b} when a: var, b: var
  defp mixed({left, _}, {_, right}), do: {left, right}

  defp tools(choose) do
    pen = choose.()
    {pen.fill(), &pen.write/1}
  end
end
