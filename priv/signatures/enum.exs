defmodule Enum do
  @typep sorter(a) :: (a, a -> term()) | :asc | :desc | module() | {:asc | :desc, module()}
  @typep comparer(a) :: (a, a -> term()) | module()

  # Questions
  @spec all?(Enumerable.t(term())) :: boolean()
  @spec all?(Enumerable.t(a), (a -> term())) :: boolean() when a: var
  @spec any?(Enumerable.t(term())) :: boolean()
  @spec any?(Enumerable.t(a), (a -> term())) :: boolean() when a: var
  @spec count(Enumerable.t(term())) :: non_neg_integer()
  @spec count(Enumerable.t(a), (a -> term())) :: non_neg_integer() when a: var
  @spec count_until(Enumerable.t(term()), pos_integer()) :: non_neg_integer()
  @spec count_until(Enumerable.t(a), (a -> term()), pos_integer()) :: non_neg_integer()
        when a: var
  @spec empty?(Enumerable.t(term())) :: boolean()
  @spec member?(Enumerable.t(term()), term()) :: boolean()
  @spec each(Enumerable.t(a), (a -> term())) :: :ok when a: var

  # One element
  @spec at(Enumerable.t(a), integer()) :: a | nil when a: var
  @spec at(Enumerable.t(a), integer(), b) :: a | b when a: var, b: var
  @spec fetch(Enumerable.t(a), integer()) :: {:ok, a} | :error when a: var
  @spec fetch!(Enumerable.t(a), integer()) :: a when a: var
  @spec find(Enumerable.t(a), (a -> term())) :: a | nil when a: var
  @spec find(Enumerable.t(a), b, (a -> term())) :: a | b when a: var, b: var
  @spec find_index(Enumerable.t(a), (a -> term())) :: non_neg_integer() | nil when a: var
  @spec find_value(Enumerable.t(a), (a -> b | nil | false)) :: b | nil when a: var, b: var
  @spec find_value(Enumerable.t(a), c, (a -> b | nil | false)) :: b | c
        when a: var, c: var, b: var
  @spec random(Enumerable.t(a)) :: a when a: var

  # Extremes
  @spec max(Enumerable.t(a)) :: a when a: var
  @spec max(Enumerable.t(a), (-> b)) :: a | b when a: var, b: var
  @spec max(Enumerable.t(a), comparer(a)) :: a when a: var
  @spec max(Enumerable.t(a), comparer(a), (-> b)) :: a | b when a: var, b: var
  @spec max_by(Enumerable.t(a), (a -> term())) :: a when a: var
  @spec max_by(Enumerable.t(a), (a -> term()), (-> b)) :: a | b when a: var, b: var
  @spec max_by(Enumerable.t(a), (a -> k), comparer(k)) :: a when a: var, k: var
  @spec max_by(Enumerable.t(a), (a -> k), comparer(k), (-> b)) :: a | b
        when a: var, k: var, b: var
  @spec min(Enumerable.t(a)) :: a when a: var
  @spec min(Enumerable.t(a), (-> b)) :: a | b when a: var, b: var
  @spec min(Enumerable.t(a), comparer(a)) :: a when a: var
  @spec min(Enumerable.t(a), comparer(a), (-> b)) :: a | b when a: var, b: var
  @spec min_by(Enumerable.t(a), (a -> term())) :: a when a: var
  @spec min_by(Enumerable.t(a), (a -> term()), (-> b)) :: a | b when a: var, b: var
  @spec min_by(Enumerable.t(a), (a -> k), comparer(k)) :: a when a: var, k: var
  @spec min_by(Enumerable.t(a), (a -> k), comparer(k), (-> b)) :: a | b
        when a: var, k: var, b: var
  @spec min_max(Enumerable.t(a)) :: {a, a} when a: var
  @spec min_max(Enumerable.t(a), (-> b)) :: {a, a} | b when a: var, b: var
  @spec min_max(Enumerable.t(a), comparer(a)) :: {a, a} when a: var
  @spec min_max(Enumerable.t(a), comparer(a), (-> b)) :: {a, a} | b when a: var, b: var
  @spec min_max_by(Enumerable.t(a), (a -> term())) :: {a, a} when a: var
  @spec min_max_by(Enumerable.t(a), (a -> term()), (-> b)) :: {a, a} | b when a: var, b: var
  @spec min_max_by(Enumerable.t(a), (a -> k), comparer(k)) :: {a, a} when a: var, k: var
  @spec min_max_by(Enumerable.t(a), (a -> k), comparer(k), (-> b)) :: {a, a} | b
        when a: var, k: var, b: var

  # Folds
  @spec reduce(Enumerable.t(a), (a, a | acc -> acc)) :: a | acc when a: var, acc: var
  @spec reduce(Enumerable.t(a), acc, (a, acc -> acc)) :: acc when a: var, acc: var
  @spec reduce_while(Enumerable.t(a), acc, (a, acc -> {:cont, acc} | {:halt, b})) :: acc | b
        when a: var, acc: var, b: var
  @spec map_reduce(Enumerable.t(a), acc, (a, acc -> {b, acc})) :: {[b], acc}
        when a: var, acc: var, b: var
  @spec flat_map_reduce(Enumerable.t(a), acc, (a, acc -> {Enumerable.t(b) | :halt, acc})) ::
          {[b], acc}
        when a: var, acc: var, b: var
  @spec scan(Enumerable.t(a), (a, a | acc -> acc)) :: [a | acc] when a: var, acc: var
  @spec scan(Enumerable.t(a), b, (a, b | acc -> acc)) :: [acc] when a: var, b: var, acc: var
  @spec sum(Enumerable.t(integer())) :: dynamic() and integer()
  @spec sum(Enumerable.t(number())) :: dynamic() and number()
  @spec sum_by(Enumerable.t(a), (a -> integer())) :: dynamic() and integer() when a: var
  @spec sum_by(Enumerable.t(a), (a -> number())) :: dynamic() and number() when a: var
  @spec product(Enumerable.t(integer())) :: dynamic() and integer()
  @spec product(Enumerable.t(number())) :: dynamic() and number()
  @spec product_by(Enumerable.t(a), (a -> integer())) :: dynamic() and integer() when a: var
  @spec product_by(Enumerable.t(a), (a -> number())) :: dynamic() and number() when a: var
  @spec join(Enumerable.t(term())) :: String.t()
  @spec join(Enumerable.t(term()), String.t()) :: String.t()
  @spec map_join(Enumerable.t(a), (a -> term())) :: String.t() when a: var
  @spec map_join(Enumerable.t(a), String.t(), (a -> term())) :: String.t() when a: var

  # New elements
  @spec map(Enumerable.t(a), (a -> b)) :: [b] when a: var, b: var
  @spec map_every(Enumerable.t(a), non_neg_integer(), (a -> b)) :: [a | b] when a: var, b: var
  @spec map_intersperse(Enumerable.t(a), c, (a -> b)) :: [b | c] when a: var, c: var, b: var
  @spec flat_map(Enumerable.t(a), (a -> Enumerable.t(b))) :: [b] when a: var, b: var
  @spec intersperse(Enumerable.t(a), b) :: [a | b] when a: var, b: var
  @spec with_index(Enumerable.t(a)) :: [{a, non_neg_integer()}] when a: var
  @spec with_index(Enumerable.t(a), integer()) :: [{a, dynamic() and integer()}] when a: var
  @spec with_index(Enumerable.t(a), (a, non_neg_integer() -> b)) :: [b] when a: var, b: var

  # The same elements
  @spec to_list([a, ...]) :: [a, ...] when a: var
  @spec to_list(Enumerable.t(a)) :: [a] when a: var
  @spec reverse([a, ...]) :: [a, ...] when a: var
  @spec reverse(Enumerable.t(a)) :: [a] when a: var
  @spec sort([a, ...]) :: [a, ...] when a: var
  @spec sort(Enumerable.t(a)) :: [a] when a: var
  @spec shuffle([a, ...]) :: [a, ...] when a: var
  @spec shuffle(Enumerable.t(a)) :: [a] when a: var
  @spec uniq([a, ...]) :: [a, ...] when a: var
  @spec uniq(Enumerable.t(a)) :: [a] when a: var
  @spec dedup([a, ...]) :: [a, ...] when a: var
  @spec dedup(Enumerable.t(a)) :: [a] when a: var
  @spec reverse(Enumerable.t(a), Enumerable.t(a)) :: [a] when a: var
  @spec reverse_slice(Enumerable.t(a), non_neg_integer(), non_neg_integer()) :: [a] when a: var
  @spec slide(Enumerable.t(a), Range.t() | integer(), integer()) :: [a] when a: var
  @spec sort(Enumerable.t(a), sorter(a)) :: [a] when a: var
  @spec sort_by(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec sort_by(Enumerable.t(a), (a -> k), sorter(k)) :: [a] when a: var, k: var
  @spec concat(Enumerable.t(Enumerable.t(a))) :: [a] when a: var
  @spec concat(Enumerable.t(a), Enumerable.t(a)) :: [a] when a: var

  # Some of the elements
  @spec filter(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec reject(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec take_while(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec drop_while(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec uniq_by(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec dedup_by(Enumerable.t(a), (a -> term())) :: [a] when a: var
  @spec take(Enumerable.t(a), integer()) :: [a] when a: var
  @spec take_every(Enumerable.t(a), non_neg_integer()) :: [a] when a: var
  @spec drop(Enumerable.t(a), integer()) :: [a] when a: var
  @spec drop_every(Enumerable.t(a), non_neg_integer()) :: [a] when a: var
  @spec take_random(Enumerable.t(a), non_neg_integer()) :: [a] when a: var
  @spec slice(Enumerable.t(a), Range.t()) :: [a] when a: var
  @spec slice(Enumerable.t(a), integer(), non_neg_integer()) :: [a] when a: var

  # Groups
  @spec split(Enumerable.t(a), integer()) :: {[a], [a]} when a: var
  @spec split_while(Enumerable.t(a), (a -> term())) :: {[a], [a]} when a: var
  @spec split_with(Enumerable.t(a), (a -> term())) :: {[a], [a]} when a: var
  @spec chunk_by(Enumerable.t(a), (a -> term())) :: [[a, ...]] when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer()) :: [[a, ...]] when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer(), pos_integer()) :: [[a, ...]] when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer(), pos_integer(), :discard) :: [[a, ...]]
        when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer(), pos_integer(), Enumerable.t(a) | :discard) ::
          [[a, ...]]
        when a: var
  @spec chunk_while(
          Enumerable.t(a),
          acc,
          (a, acc -> {:cont, b, acc} | {:cont | :halt, acc}),
          (acc -> {:cont, b, term()} | {:cont, term()})
        ) :: [b]
        when a: var, acc: var, b: var
  @spec frequencies(Enumerable.t(a)) :: %{optional(a) => pos_integer()} when a: var
  @spec frequencies_by(Enumerable.t(a), (a -> k)) :: %{optional(k) => pos_integer()}
        when a: var, k: var
  @spec group_by(Enumerable.t(a), (a -> k)) :: %{optional(k) => [a, ...]} when a: var, k: var
  @spec group_by(Enumerable.t(a), (a -> k), (a -> v)) :: %{optional(k) => [v, ...]}
        when a: var, k: var, v: var

  # Several enumerables
  @spec zip(Enumerable.t(Enumerable.t(term()))) :: [dynamic() and tuple()]
  @spec zip(Enumerable.t(a), Enumerable.t(b)) :: [{a, b}] when a: var, b: var
  @spec zip_with(Enumerable.t(Enumerable.t(term())), ([term()] -> b)) :: [b] when b: var
  @spec zip_with(Enumerable.t(a), Enumerable.t(b), (a, b -> c)) :: [c] when a: var, b: var, c: var
  @spec zip_reduce(Enumerable.t(Enumerable.t(term())), acc, ([term()], acc -> acc)) :: acc
        when acc: var
  @spec zip_reduce(Enumerable.t(a), Enumerable.t(b), acc, (a, b, acc -> acc)) :: acc
        when a: var, b: var, acc: var
  @spec unzip(Enumerable.t({a, b})) :: {[a], [b]} when a: var, b: var

  # Collecting
  @spec into(Enumerable.t(a), [a]) :: [a] when a: var
  @spec into(Enumerable.t({k, v}), %{}) :: %{optional(k) => v} when k: var, v: var
  @spec into(Enumerable.t(a), MapSet.t(a)) :: MapSet.t(a) when a: var
  @spec into(Enumerable.t(binary()), binary()) :: binary()
  @spec into(Enumerable.t(term()), Collectable.t()) :: dynamic()
  @spec into(Enumerable.t(a), [b], (a -> b)) :: [b] when a: var, b: var
  @spec into(Enumerable.t(a), %{}, (a -> {k, v})) :: %{optional(k) => v}
        when a: var, k: var, v: var
  @spec into(Enumerable.t(a), MapSet.t(b), (a -> b)) :: MapSet.t(b) when a: var, b: var
  @spec into(Enumerable.t(a), Collectable.t(), (a -> term())) :: dynamic() when a: var
end
