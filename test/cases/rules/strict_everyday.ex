# Ordinary code that strict mode must take with specs alone.
defmodule RulesEveryday do
  defmodule Item do
    use Melix
    @enforce_keys [:sku]
    defstruct [:sku, :note, price: 0, quantity: 1, tags: MapSet.new(), history: :queue.new(), extra: %{}]

    @type t :: %__MODULE__{
            sku: String.t(),
            note: String.t() | nil,
            price: non_neg_integer(),
            quantity: pos_integer(),
            tags: MapSet.t(atom()),
            history: :queue.queue(integer()),
            extra: %{optional(String.t()) => integer()}
          }

    @spec new(String.t(), price: non_neg_integer(), note: String.t()) :: t
    def new(sku, opts \\ []) do
      %__MODULE__{sku: sku, price: Keyword.get(opts, :price, 0), note: opts[:note]}
    end

    @spec label(t) :: String.t()
    def label(item), do: if(item.note, do: item.sku <> " " <> item.note, else: item.sku)

    @spec label_or(t) :: String.t()
    def label_or(%__MODULE__{note: nil} = item), do: item.sku
    def label_or(item), do: String.upcase(item.note)

    @spec guarded(t) :: String.t()
    def guarded(item) when is_binary(item.note), do: String.trim(item.note)
    def guarded(_item), do: ""

    @spec tag(t, atom()) :: t
    def tag(item, tag), do: %{item | tags: MapSet.put(item.tags, tag)}

    @spec log(t) :: t
    def log(item), do: Map.update!(item, :history, &:queue.in(item.price, &1))

    @spec count(t, String.t()) :: t
    def count(item, key), do: %__MODULE__{item | extra: Map.update(item.extra, key, 1, &(&1 + 1))}

    @spec more(t) :: t
    def more(item), do: update_in(item.quantity, &(&1 + 1))

    @spec put(t, String.t()) :: t
    def put(item, key), do: put_in(item.extra[key], 1)

    @spec noted(t, String.t()) :: t
    def noted(item, note), do: put_in(item.note, note)

    @spec wrongly_noted(t) :: t
    def wrongly_noted(item), do: put_in(item.note, 1) # expect: bad-return

    @spec from(keyword()) :: t
    def from(fields), do: struct!(__MODULE__, fields)

    @spec misspelt(t) :: term()
    def misspelt(item), do: item.prize # expect: bad-match
  end

  defmodule Cart do
    use Melix

    @spec total([Item.t()]) :: non_neg_integer()
    def total(items), do: items |> Enum.map(&(&1.price * &1.quantity)) |> Enum.sum()

    @spec by_sku([Item.t()]) :: %{optional(String.t()) => Item.t()}
    def by_sku(items), do: Map.new(items, &{&1.sku, &1})

    @spec by_for([Item.t()]) :: %{optional(String.t()) => integer()}
    def by_for(items), do: for(%Item{sku: sku, price: price} <- items, into: %{}, do: {sku, price})

    @spec counted([atom()]) :: %{optional(atom()) => pos_integer()}
    def counted(names), do: Enum.reduce(names, %{}, fn name, counts -> Map.update(counts, name, 1, &(&1 + 1)) end)

    @spec counted_by_for([atom()]) :: %{optional(atom()) => pos_integer()}
    def counted_by_for(names) do
      for name <- names, reduce: %{} do
        counts -> Map.put(counts, name, Map.get(counts, name, 0) + 1)
      end
    end

    @spec grouped([Item.t()]) :: %{optional(integer()) => [String.t()]}
    def grouped(items), do: Enum.group_by(items, & &1.price, & &1.sku)

    @spec notes([Item.t()]) :: [String.t()]
    def notes(items), do: items |> Enum.map(& &1.note) |> Enum.reject(&is_nil/1)

    @spec truthy_notes([Item.t()]) :: [String.t()]
    def truthy_notes(items), do: items |> Enum.map(& &1.note) |> Enum.filter(& &1)

    @spec noted([Item.t()]) :: [String.t()]
    def noted(items), do: items |> Enum.filter(&(&1.note != nil)) |> Enum.map(&String.upcase(&1.note))

    @spec filtered_by_for([Item.t()]) :: [String.t()]
    def filtered_by_for(items), do: for(item <- items, note = item.note, do: note)

    @spec oks([{:ok, integer()} | :error]) :: [integer()]
    def oks(results), do: results |> Enum.filter(&match?({:ok, _}, &1)) |> Enum.map(fn {:ok, n} -> n end)

    @spec all_notes([Item.t()]) :: [String.t()]
    def all_notes(items), do: Enum.map(items, & &1.note) # expect: bad-return

    @spec partition([{:ok, integer()} | {:error, atom()}]) :: {[integer()], [atom()]}
    def partition(results) do
      Enum.reduce(results, {[], []}, fn
        {:ok, n}, {oks, errors} -> {[n | oks], errors}
        {:error, reason}, {oks, errors} -> {oks, [reason | errors]}
      end)
    end

    @spec parse_all([String.t()]) :: {:ok, [integer()]} | {:error, String.t()}
    def parse_all(texts) do
      Enum.reduce_while(texts, {:ok, []}, fn text, {:ok, numbers} ->
        case Integer.parse(text) do
          {n, ""} -> {:cont, {:ok, numbers ++ [n]}}
          _ -> {:halt, {:error, text}}
        end
      end)
    end

    @spec stats([integer()]) :: %{count: non_neg_integer(), largest: integer() | nil, seen: [integer()]}
    def stats(numbers) do
      Enum.reduce(numbers, %{count: 0, largest: nil, seen: []}, fn n, acc ->
        %{acc | count: acc.count + 1, largest: max(acc.largest || n, n), seen: [n | acc.seen]}
      end)
    end

    @spec nil_in_a_fold([integer()]) :: integer()
    def nil_in_a_fold(numbers) do
      Enum.reduce(numbers, 0, fn n, sum -> if n > 0, do: sum + n end) # expect: bad-argument|bad-return
    end

    @spec joined([String.t()]) :: String.t()
    def joined(words), do: Enum.reduce(words, "", fn word, text -> text <> " " <> word end)

    @spec unique([atom()]) :: MapSet.t(atom())
    def unique(names), do: Enum.reduce(names, MapSet.new(), &MapSet.put(&2, &1))

    @spec cheapest([Item.t()]) :: Item.t() | nil
    def cheapest(items), do: Enum.min_by(items, & &1.price, fn -> nil end)

    @spec sorted([Item.t()]) :: [{String.t(), non_neg_integer()}]
    def sorted(items), do: items |> Enum.sort_by(& &1.price, :desc) |> Enum.map(& &1.sku) |> Enum.with_index()

    @spec lazily(Enumerable.t(integer())) :: [String.t()]
    def lazily(numbers), do: numbers |> Stream.map(&to_string/1) |> Stream.take(3) |> Enum.to_list()

    @spec piped(integer()) :: String.t()
    def piped(n), do: n |> then(&(&1 * 2)) |> tap(&IO.inspect/1) |> Integer.to_string()

    @spec average([number(), ...]) :: float()
    def average(numbers), do: Enum.sum(numbers) / length(numbers)

    @spec rounded(number()) :: integer()
    def rounded(n), do: n + 1 # expect: bad-return

    @spec in_range(integer()) :: 1..5
    def in_range(n) when n in 1..5, do: n
    def in_range(_n), do: 1

    @spec clamp(integer()) :: non_neg_integer()
    def clamp(n), do: if(n >= 0, do: n, else: 0)

    @spec lookup(%{optional(atom()) => integer()}, atom()) :: {:ok, String.t()} | {:error, :missing | :negative}
    def lookup(map, key) do
      with {:ok, n} <- Map.fetch(map, key),
           true <- n >= 0 do
        {:ok, "#{key}: #{n}"}
      else
        :error -> {:error, :missing}
        false -> {:error, :negative}
      end
    end

    @spec forgets_one(%{optional(atom()) => integer()}) :: :ok
    def forgets_one(map) do
      with {:ok, n} <- Map.fetch(map, :a), true <- n >= 0 do # expect: non-exhaustive
        :ok
      else
        :error -> :ok
      end
    end

    @spec or_raise(integer() | nil) :: integer()
    def or_raise(n) do
      if is_nil(n), do: raise(ArgumentError, "no number")
      n
    end

    @spec unless_raise(term()) :: binary()
    def unless_raise(value) do
      unless is_binary(value) do
        raise ArgumentError, "expected a binary, got: #{inspect(value)}"
      end

      value
    end

    @spec named_test(integer() | nil) :: integer()
    def named_test(n) do
      missing? = n == nil
      if missing?, do: 0, else: n
    end

    @spec negated(integer() | nil) :: integer()
    def negated(n), do: if(!n, do: 0, else: n)

    @spec both(integer() | nil, integer() | nil) :: integer()
    def both(a, b), do: if(a && b, do: a + b, else: 0)

    @spec either(integer() | nil, integer() | nil) :: integer()
    def either(a, b), do: if(a || b, do: a + 1, else: 0) # expect: bad-argument

    @spec by_pair(integer() | nil, integer() | nil) :: integer()
    def by_pair(a, b) do
      case {a, b} do
        {nil, nil} -> 0
        {nil, _} -> b
        {_, nil} -> a
        _ -> a + b
      end
    end

    @spec by_struct(Item.t() | Date.t() | nil) :: integer()
    def by_struct(value) do
      cond do
        is_struct(value, Item) -> value.price
        is_struct(value) -> value.year
        true -> 0
      end
    end

    @spec by_size([integer()]) :: integer()
    def by_size(numbers) when length(numbers) > 2, do: hd(numbers)
    def by_size([]), do: 0
    def by_size([n | _]), do: n

    @spec fails(String.t()) :: no_return()
    def fails(text), do: raise(text)

    @spec fails_elsewhere(module()) :: no_return()
    def fails_elsewhere(module), do: module.fail()

    @spec helped([Item.t()]) :: [String.t()]
    def helped(items), do: Enum.map(items, &describe/1)

    defp describe(%Item{note: nil, sku: sku}), do: sku
    defp describe(%Item{note: note}), do: note

    @spec helped_wrongly(Item.t()) :: String.t()
    def helped_wrongly(item), do: shout(item.note) # expect: bad-argument

    defp shout(text), do: String.upcase(text)

    @spec looped([integer()]) :: integer()
    def looped(numbers), do: loop(numbers, 0)

    defp loop([], sum), do: sum
    defp loop([n | rest], sum), do: loop(rest, sum + n)

    @spec handlers() :: [on_add: (Item.t() -> String.t())]
    def handlers, do: [on_add: fn item -> item.price end] # expect: bad-return

    @spec adder(integer()) :: (integer() -> integer())
    def adder(n), do: &(&1 + n)

    @spec curried() :: (integer() -> (String.t() -> integer()))
    def curried, do: fn a -> fn b -> a + b end end # expect: bad-argument
  end

  defmodule Wire do
    use Melix
    import Bitwise

    @spec encode(0..15, binary()) :: binary()
    def encode(kind, payload), do: <<1::4, kind::4, byte_size(payload)::16, payload::binary>>

    @spec decode(binary()) :: {:ok, 0..15, binary(), binary()} | :more
    def decode(<<1::4, kind::4, size::16, payload::binary-size(size), rest::binary>>), do: {:ok, kind, payload, rest}
    def decode(_short), do: :more

    @spec checksum(binary()) :: byte()
    def checksum(data), do: for(<<byte <- data>>, reduce: 0, do: (sum -> sum + byte &&& 255))

    @spec masked(binary()) :: binary()
    def masked(data), do: for(<<byte <- data>>, into: <<>>, do: <<bxor(byte, 7)>>)

    @spec first(String.t()) :: char() | nil
    def first(<<char::utf8, _::binary>>), do: char
    def first(""), do: nil

    @spec command(String.t()) :: {:get, String.t()} | :unknown
    def command("GET " <> key), do: {:get, key}
    def command(_other), do: :unknown

    @spec render([String.t()]) :: iodata()
    def render(lines), do: [?[, Enum.map(lines, &[&1, ?\n]) | "]"]

    @spec nibble(integer()) :: binary()
    def nibble(n), do: <<n::4>> # expect: bad-return

    @spec concatenated(String.t() | nil) :: String.t()
    def concatenated(text), do: "a" <> text # expect: bad-argument
  end

  defmodule Failure do
    use Melix
    defexception [:reason]
    @type t :: %__MODULE__{reason: atom()}

    @impl true
    def message(failure), do: "failed: #{failure.reason}"
  end

  defmodule Bag do
    use Melix
    @behaviour Access
    defstruct items: %{}
    @type t :: %__MODULE__{items: map()}

    @impl true
    def fetch(%__MODULE__{items: items}, key), do: Map.fetch(items, key)
    @impl true
    def get_and_update(bag, key, fun) do
      {old, items} = Map.get_and_update(bag.items, key, fun)
      {old, %{bag | items: items}}
    end

    @impl true
    def pop(bag, key), do: {bag.items[key], %{bag | items: Map.delete(bag.items, key)}}

    @spec call(function()) :: term()
    def call(fun), do: fun.(1) # expect: bad-argument
  end
end
