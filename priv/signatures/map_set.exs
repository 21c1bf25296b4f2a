defmodule MapSet do
  @opaque t(a) :: %{..., __struct__: MapSet}
  @type t :: t(term())

  @spec new() :: t(none())
  @spec new(Enumerable.t(a)) :: t(a) when a: var
  @spec new(Enumerable.t(a), (a -> b)) :: t(b) when a: var, b: var
  @spec put(t(a), a) :: t(a) when a: var
  @spec delete(t(a), term()) :: t(a) when a: var
  @spec to_list(t(a)) :: [a] when a: var

  @spec filter(t(a), (a -> term())) :: t(a) when a: var
  @spec reject(t(a), (a -> term())) :: t(a) when a: var
  @spec split_with(t(a), (a -> term())) :: {t(a), t(a)} when a: var

  @spec union(t(a), t(a)) :: t(a) when a: var
  @spec symmetric_difference(t(a), t(a)) :: t(a) when a: var
  @spec difference(t(a), t()) :: t(a) when a: var
  @spec intersection(t(a), t()) :: t(a) when a: var

  @spec size(t()) :: non_neg_integer()
  @spec member?(t(), term()) :: boolean()
  @spec disjoint?(t(), t()) :: boolean()
  @spec equal?(t(), t()) :: boolean()
  @spec subset?(t(), t()) :: boolean()
end
