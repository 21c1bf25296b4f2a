defmodule Elements.Item do
  defstruct [:id, price: 0]

  def all(ids), do: Enum.map(ids, &%Elements.Item{id: &1})
  def total(items), do: items |> Enum.map(& &1.price) |> Enum.sum()
  def size(items), do: length(items)
  def check(name), do: if(name in ["a", "b"], do: {:ok, name}, else: {:error, :unknown})
end

defmodule Elements.Wrong do
  alias Elements.Item

  def summed(ids), do: Enum.sum(Item.all(ids)) # expect: bad-argument
  def joined(ids), do: Enum.join(Item.all(ids), ", ") # expect: bad-argument
  def joined_pairs(ids), do: Enum.map_join(ids, ", ", &{&1, &1}) # expect: bad-argument
  def keyed(ids), do: Map.new(Item.all(ids)) # expect: bad-argument
  def collected(ids), do: for(id <- ids, into: %{}, do: [id]) # expect: bad-argument
  def swapped(ids), do: Enum.map(fn id -> id end, ids) # expect: bad-argument
  def no_prices, do: Item.total([%{cost: 1}]) # expect: bad-argument
  def no_list, do: Item.size(%{}) # expect: bad-argument
  def printed(id), do: IO.puts({:ok, id}) # expect: bad-argument
  def indexed(ids), do: Item.all(ids)[0] # expect: bad-argument

  @spec ids([integer()]) :: [integer()]
  def ids(ids), do: Item.all(ids) # expect: bad-return

  def misspelt(names) do
    for {:okay, name} <- Enum.map(names, &Item.check/1), do: name # expect: unreachable-clause
  end

  def compared(names) do
    names |> Enum.map(&Item.check/1) |> Enum.filter(&(&1 == :ok)) # expect: unreachable-clause
  end

  def latest(days), do: days |> Enum.map(&Date.from_iso8601!/1) |> Enum.max() # expect: bad-argument
  def by_day(days), do: Enum.sort_by(days, &Date.from_iso8601!/1) # expect: bad-argument
  def later(day), do: max(Date.utc_today(), day) # expect: bad-argument
  def piped(name), do: name |> Item.check() |> then(& &1.name) # expect: bad-match
end

defmodule Elements.Right do
  alias Elements.Item

  def summed(numbers), do: numbers |> Enum.map(&(&1 / 2)) |> Enum.sum()
  def joined(ids), do: Enum.map_join(Item.all(ids), ", ", & &1.id)
  def keyed(ids), do: Map.new(Item.all(ids), &{&1.id, &1})
  def collected(ids), do: for(id <- ids, into: MapSet.new(), do: [id])
  def totals(ids), do: {Item.total([]), Item.total(Item.all(ids)), Item.total([%{price: 1}])}
  def by_day(days), do: Enum.sort_by(days, &Date.from_iso8601!/1, Date)
  def found(names), do: for({:ok, name} <- Enum.map(names, &Item.check/1), do: name)

  def some_prices(items), do: Enum.map(items, &if(is_map(&1), do: &1.price, else: 0))
  def of_numbers, do: Elements.Right.some_prices([1, 2])
end
