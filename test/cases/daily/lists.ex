defmodule DailyLists do
  use Melix

  @spec point([number()]) :: number()
  def point([x, y]), do: x + y
  def point([]), do: 0

  @spec no_empty({:ok, [number()]}) :: number()
  def no_empty({:ok, [x]}), do: x # expect: non-exhaustive
  def no_empty({:ok, [x, y]}), do: x + y

  @spec wrong_element([:a | :b]) :: 0
  def wrong_element([:a]), do: 0 # expect: non-exhaustive
  def wrong_element([]), do: 0

  @spec no_value(String.t()) :: String.t()
  def no_value(text) do
    case String.split(text, "=", parts: 2) do # expect: non-exhaustive
      [_name, value] -> value
    end
  end

  @spec trimmed(String.t()) :: String.t()
  def trimmed(text), do: text |> String.split("/", trim: true) |> List.last() # expect: bad-return

  @spec mapped(String.t()) :: String.t()
  def mapped(text), do: text |> String.split("/") |> Enum.map(&String.trim/1) |> List.last()

  @spec triples([integer()]) :: [integer()]
  def triples(all) do
    all |> Enum.chunk_every(2, 2, :discard) |> Enum.map(fn [a, _, _] -> a end) # expect: bad-argument
  end

  @spec group(String.t()) :: String.t() | nil
  def group(text) do
    case Regex.run(~r/(a)b/, text, capture: :all_but_first) do
      [letter] -> letter
      nil -> nil
    end
  end

  @spec no_match(String.t()) :: String.t()
  def no_match(text) do
    case Regex.run(~r/(a)b/, text) do # expect: non-exhaustive
      [_, letter] -> letter
    end
  end

  @spec count(term()) :: integer()
  def count(value), do: if(is_list(value), do: Enum.count(value), else: 0)

  @spec rest(term()) :: integer()
  def rest([_ | rest]), do: length(rest)
  def rest(_other), do: 0

  @spec sum(term()) :: number()
  def sum(value) when is_list(value), do: Enum.sum(value) # expect: bad-argument
  def sum(_other), do: 0

  @spec built(term()) :: non_neg_integer()
  def built(tail), do: length([1 | tail]) # expect: bad-argument

  @spec raw(String.t()) :: :ok
  def raw(path), do: IO.puts(File.open!(path, [:raw, :write]), "x") # expect: bad-argument

  @spec bare(list(), tuple(), struct()) :: integer()
  def bare(list, tuple, struct), do: hd(list) + elem(tuple, 0) + Map.fetch!(struct, :size)

  @spec written(%{atom() => term()}) :: integer()
  def written(map), do: Map.fetch!(map, :size) # expect: bad-return
end

defmodule DailyLists.OneClause do
  use Melix

  @spec names([[String.t()]]) :: [String.t()]
  def names(rows), do: Enum.map(rows, fn [name, _email] -> name end)

  @spec doubled([integer(), ...]) :: [integer(), ...]
  def doubled(numbers), do: for(n <- numbers, do: 2 * n)

  @spec positive([integer(), ...]) :: [integer(), ...]
  def positive(numbers), do: for(n <- numbers, n > 0, do: n) # expect: bad-return

  @spec firsts([[String.t()]]) :: [String.t()]
  def firsts(rows), do: Enum.map(rows, fn [name | _rest] -> name end) # expect: non-exhaustive
end
