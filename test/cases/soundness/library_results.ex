# What a signature alone would get wrong.
defmodule SndLibrary do
  use Melix

  @spec product([float()]) :: integer()
  def product(factors), do: Enum.product(factors) # expect: bad-return

  @spec of_nothing([float()]) :: float()
  def of_nothing(weights), do: Float.round(Enum.sum(weights)) # expect: bad-argument

  @spec of_some([float(), ...]) :: float()
  def of_some(weights), do: Enum.sum(weights)

  @spec of_counts([non_neg_integer()]) :: non_neg_integer()
  def of_counts(counts), do: :lists.sum(counts)

  @spec power(integer()) :: integer()
  def power(exponent), do: 2 ** exponent # expect: bad-return

  @spec natural_power(non_neg_integer()) :: {integer(), float()}
  def natural_power(exponent), do: {2 ** exponent, 1.5 ** exponent}

  @spec flat([[a]]) :: [a] when a: var
  def flat(rows), do: List.flatten(rows) # expect: bad-return

  @spec deep([[[[String.t()]]]]) :: [integer()]
  def deep(rows), do: List.flatten(rows) # expect: bad-return

  @spec names(atom() | [atom()]) :: [atom()]
  def names(names), do: List.wrap(names)

  @spec text([integer()]) :: String.t()
  def text(numbers), do: Enum.into(numbers, "") # expect: bad-argument

  @spec index([atom()]) :: map()
  def index(names), do: Enum.into(names, %{}, &[&1]) # expect: bad-argument

  @spec option(limit: String.t()) :: keyword()
  def option(options), do: Keyword.update!(options, :limit, &(&1 + 1)) # expect: bad-argument

  @spec joined([{integer(), integer()}]) :: String.t()
  def joined(points), do: Enum.join(points, ", ") # expect: bad-argument

  @spec labels([integer()]) :: String.t()
  def labels(numbers), do: Enum.map_join(numbers, ", ", &{&1}) # expect: bad-argument

  @spec collected([integer()], {}) :: term()
  def collected(numbers, target), do: Enum.into(numbers, target) # expect: bad-argument

  @spec drawn(Date.t()) :: [term()]
  def drawn(date), do: for(day <- date, do: day) # expect: bad-argument

  @spec looked_up(Date.t()) :: term()
  def looked_up(date), do: date[:year] # expect: bad-argument
end
