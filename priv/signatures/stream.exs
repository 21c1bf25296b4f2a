defmodule Stream do
  # A stream is a struct or a function, so it is no list.
  @typep lazy(a) :: Enumerable.t(a) and not maybe_improper_list()

  # What one step of a resource gives. A single line or number in its place is a common mistake.
  @typep batch(a) :: Enumerable.t(a) and not (atom() | number() | binary() | tuple())

  # Sources
  @spec cycle(Enumerable.t(a)) :: lazy(a) when a: var
  @spec duplicate(a, non_neg_integer()) :: lazy(a) when a: var
  @spec from_index() :: lazy(non_neg_integer())
  @spec from_index(integer()) :: lazy(dynamic() and integer())
  @spec from_index((non_neg_integer() -> a)) :: lazy(a) when a: var
  @spec interval(timeout()) :: lazy(non_neg_integer())
  @spec timer(timeout()) :: lazy(0)
  @spec iterate(a, (a -> a)) :: lazy(a) when a: var
  @spec repeatedly((-> a)) :: lazy(a) when a: var
  @spec resource((-> acc), (acc -> {batch(a) | :halt, acc}), (acc -> term())) :: lazy(a)
        when acc: var, a: var
  @spec unfold(acc, (acc -> {a, acc} | nil)) :: lazy(a) when acc: var, a: var

  # New elements
  @spec map(Enumerable.t(a), (a -> b)) :: lazy(b) when a: var, b: var
  @spec map_every(Enumerable.t(a), non_neg_integer(), (a -> b)) :: lazy(a | b)
        when a: var, b: var
  @spec flat_map(Enumerable.t(a), (a -> Enumerable.t(b))) :: lazy(b) when a: var, b: var
  @spec intersperse(Enumerable.t(a), b) :: lazy(a | b) when a: var, b: var
  @spec scan(Enumerable.t(a), (a, a | acc -> acc)) :: lazy(a | acc) when a: var, acc: var
  @spec scan(Enumerable.t(a), b, (a, b | acc -> acc)) :: lazy(acc)
        when a: var, b: var, acc: var
  @spec with_index(Enumerable.t(a)) :: lazy({a, non_neg_integer()}) when a: var
  @spec with_index(Enumerable.t(a), integer()) :: lazy({a, dynamic() and integer()})
        when a: var
  @spec with_index(Enumerable.t(a), (a, non_neg_integer() -> b)) :: lazy(b)
        when a: var, b: var
  @spec transform(Enumerable.t(a), acc, (a, acc -> {Enumerable.t(b) | :halt, acc})) ::
          lazy(b)
        when a: var, acc: var, b: var
  @spec transform(
          Enumerable.t(a),
          (-> acc),
          (a, acc -> {Enumerable.t(b) | :halt, acc}),
          (acc -> term())
        ) :: lazy(b)
        when a: var, acc: var, b: var
  @spec transform(
          Enumerable.t(a),
          (-> acc),
          (a, acc -> {Enumerable.t(b) | :halt, acc}),
          (acc -> {Enumerable.t(b) | :halt, last}),
          (acc | last -> term())
        ) :: lazy(b)
        when a: var, acc: var, b: var, last: var

  # The same elements, or some of them
  @spec uniq(Enumerable.t(a)) :: lazy(a) when a: var
  @spec dedup(Enumerable.t(a)) :: lazy(a) when a: var
  @spec concat(Enumerable.t(Enumerable.t(a))) :: lazy(a) when a: var
  @spec concat(Enumerable.t(a), Enumerable.t(a)) :: lazy(a) when a: var
  @spec each(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec filter(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec reject(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec take_while(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec drop_while(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec uniq_by(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec dedup_by(Enumerable.t(a), (a -> term())) :: lazy(a) when a: var
  @spec take(Enumerable.t(a), integer()) :: lazy(a) when a: var
  @spec take_every(Enumerable.t(a), non_neg_integer()) :: lazy(a) when a: var
  @spec drop(Enumerable.t(a), integer()) :: lazy(a) when a: var
  @spec drop_every(Enumerable.t(a), non_neg_integer()) :: lazy(a) when a: var
  @spec into(Enumerable.t(a), Collectable.t()) :: lazy(a) when a: var
  @spec into(Enumerable.t(a), Collectable.t(), (a -> term())) :: lazy(a) when a: var

  # Groups
  @spec chunk_by(Enumerable.t(a), (a -> term())) :: lazy([a, ...]) when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer()) :: lazy([a, ...]) when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer(), pos_integer()) :: lazy([a, ...])
        when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer(), pos_integer(), :discard) ::
          lazy([a, ...])
        when a: var
  @spec chunk_every(Enumerable.t(a), pos_integer(), pos_integer(), Enumerable.t(a) | :discard) ::
          lazy([a, ...])
        when a: var
  @spec chunk_while(
          Enumerable.t(a),
          acc,
          (a, acc -> {:cont, b, acc} | {:cont | :halt, acc}),
          (acc -> {:cont, b, term()} | {:cont, term()})
        ) :: lazy(b)
        when a: var, acc: var, b: var

  # Several enumerables
  @spec zip(Enumerable.t(Enumerable.t(term()))) :: Enumerable.t(dynamic() and tuple())
  @spec zip(Enumerable.t(a), Enumerable.t(b)) :: Enumerable.t({a, b}) when a: var, b: var
  @spec zip_with(Enumerable.t(Enumerable.t(term())), ([term()] -> b)) :: Enumerable.t(b)
        when b: var
  @spec zip_with(Enumerable.t(a), Enumerable.t(b), (a, b -> c)) :: Enumerable.t(c)
        when a: var, b: var, c: var
end
