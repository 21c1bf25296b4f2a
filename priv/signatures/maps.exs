defmodule :maps do
  # A map that is known to have a key, as in the signature of `Map`.
  @typep shaped(k, v) :: %{optional(k) => v} and not %{}

  # An iterator is opaque, so it tells nothing of its keys and values.
  @typep source(k, v) :: %{optional(k) => v} | iterator()

  @spec find(term(), %{optional(k) => v}) :: {:ok, v} | :error when k: var, v: var
  @spec get(term(), %{optional(k) => v}) :: v when k: var, v: var
  @spec get(term(), %{optional(k) => v}, b) :: v | b when k: var, v: var, b: var
  @spec keys(%{optional(k) => v}) :: [k] when k: var, v: var
  @spec values(%{optional(k) => v}) :: [v] when k: var, v: var
  @spec to_list(source(k, v)) :: [{k, v}] when k: var, v: var

  @spec new() :: %{}
  @spec from_keys([k], v) :: %{optional(k) => v} when k: var, v: var
  @spec from_list([{k, v}]) :: %{optional(k) => v} when k: var, v: var
  @spec groups_from_list((a -> k), [a]) :: %{optional(k) => [a, ...]} when a: var, k: var
  @spec groups_from_list((a -> k), (a -> v), [a]) :: %{optional(k) => [v, ...]}
        when a: var, k: var, v: var

  @spec put(k, v, shaped(k, v)) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec put(k, v, %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec update(term(), v, shaped(k, v)) :: dynamic() and %{optional(k) => v} when v: var, k: var
  @spec update(term(), v, %{optional(k) => v}) :: %{optional(k) => v} when v: var, k: var
  @spec update_with(term(), (term() -> b), shaped(k, v)) :: dynamic() and %{optional(k) => v | b}
        when b: var, k: var, v: var
  @spec update_with(term(), (v -> b), %{optional(k) => v}) :: %{optional(k) => v | b}
        when v: var, b: var, k: var
  @spec update_with(k, (term() -> b), b, shaped(k, v)) :: dynamic() and %{optional(k) => v | b}
        when k: var, b: var, v: var
  @spec update_with(k, (v -> b), b, %{optional(k) => v}) :: %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec remove(term(), shaped(k, v)) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec remove(term(), %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec with(list(), shaped(k, v)) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec with(list(), %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec without(list(), shaped(k, v)) :: dynamic() and %{optional(k) => v} when k: var, v: var
  @spec without(list(), %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec take(term(), shaped(k, v)) ::
          {dynamic() and v, dynamic() and %{optional(k) => v}} | :error
        when k: var, v: var
  @spec take(term(), %{optional(k) => v}) :: {v, %{optional(k) => v}} | :error when k: var, v: var

  @spec merge(shaped(k, v), %{optional(k) => v}) :: dynamic() and %{optional(k) => v}
        when k: var, v: var
  @spec merge(%{optional(k) => v}, %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec merge_with((k, a, b -> c), %{optional(k) => a}, %{optional(k) => b}) :: %{
          optional(k) => a | b | c
        }
        when k: var, a: var, b: var, c: var
  @spec intersect(map(), %{optional(k) => v}) :: %{optional(k) => v} when k: var, v: var
  @spec intersect_with((k, a, b -> c), %{optional(k) => a}, %{optional(j) => b}) :: %{
          optional(k) => c
        }
        when k: var, a: var, b: var, c: var, j: var

  @spec filter((k, v -> boolean()), source(k, v)) :: %{optional(k) => v} when k: var, v: var
  @spec filtermap((k, v -> {true, b} | false), source(k, v)) :: %{optional(k) => b}
        when k: var, v: var, b: var
  @spec filtermap((k, v -> {true, b} | boolean()), source(k, v)) :: %{optional(k) => v | b}
        when k: var, v: var, b: var
  @spec fold((k, v, acc -> acc), acc, source(k, v)) :: acc when k: var, v: var, acc: var
  @spec foreach((k, v -> term()), source(k, v)) :: :ok when k: var, v: var
  @spec map((k, v -> b), source(k, v)) :: %{optional(k) => b} when k: var, v: var, b: var
end
