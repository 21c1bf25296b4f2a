defmodule Keyword do
  # A variable for the whole entry keeps each key with the type of its own value.
  @typep entry :: {atom(), term()}

  @spec keyword?([{atom(), term()}]) :: true
  @spec keyword?(not [{atom(), term()}]) :: false

  # Reading
  @spec fetch([{atom(), v}], atom()) :: {:ok, v} | :error when v: var
  @spec fetch!([{atom(), v}], atom()) :: v when v: var
  @spec get([{atom(), v}], atom()) :: v | nil when v: var
  @spec get([{atom(), v}], atom(), b) :: v | b when v: var, b: var
  @spec get_lazy(keyword(), atom(), (-> b)) :: dynamic() | b when b: var
  @spec get_values([{atom(), v}], atom()) :: [dynamic() and v] when v: var
  @spec keys([{k, term()}]) :: [k] when k: atom()
  @spec values([{atom(), v}]) :: [v] when v: var
  @spec to_list([e]) :: [e] when e: entry()

  # Building
  @spec new() :: []
  @spec new(Enumerable.t(e)) :: [e] when e: entry()
  @spec new(Enumerable.t(a), (a -> e)) :: [e] when a: var, e: entry()
  @spec from_keys([k], v) :: [{k, v}] when k: atom(), v: var
  @spec validate([e], [atom() | e]) :: {:ok, [e]} | {:error, [atom()]} when e: entry()
  @spec validate!([e], [atom() | e]) :: [e] when e: entry()

  # Writing
  @spec put([e], k, v) :: [e | {k, v}, ...] when e: entry(), k: atom(), v: var
  @spec put_new([e], k, v) :: [e | {k, v}, ...] when e: entry(), k: atom(), v: var
  @spec put_new_lazy([e], k, (-> v)) :: [e | {k, v}, ...] when e: entry(), k: atom(), v: var
  @spec replace([e], k, v) :: [e | {k, v}] when e: entry(), k: atom(), v: var
  @spec replace!([e], k, v) :: [e | {k, v}, ...] when e: entry(), k: atom(), v: var
  @spec replace_lazy([e], k, (term() -> v)) :: [e | {k, v}] when e: entry(), k: atom(), v: var
  @spec update([e], k, v, (term() -> v)) :: [e | {k, v}, ...] when e: entry(), k: atom(), v: var
  @spec update!([e], k, (term() -> v)) :: [e | {k, v}, ...] when e: entry(), k: atom(), v: var
  @spec get_and_update([e], k, (term() -> {term(), v} | :pop)) :: {dynamic(), [e | {k, v}]}
        when e: entry(), k: atom(), v: var
  @spec get_and_update!([e], k, (term() -> {term(), v} | :pop)) :: {dynamic(), [e | {k, v}]}
        when e: entry(), k: atom(), v: var

  # Removing
  @spec delete([e], atom()) :: [e] when e: entry()
  @spec delete_first([e], atom()) :: [e] when e: entry()
  @spec drop([e], [atom()]) :: [dynamic() and e] when e: entry()
  @spec take([e], [atom()]) :: [dynamic() and e] when e: entry()
  @spec split([e], [atom()]) :: {[dynamic() and e], [dynamic() and e]} when e: entry()
  @spec pop([e], atom()) :: {dynamic() | nil, [dynamic() and e]} when e: entry()
  @spec pop([e], atom(), b) :: {dynamic() | b, [dynamic() and e]} when e: entry(), b: var
  @spec pop_first([e], atom()) :: {dynamic() | nil, [dynamic() and e]} when e: entry()
  @spec pop_first([e], atom(), b) :: {dynamic() | b, [dynamic() and e]} when e: entry(), b: var
  @spec pop!([e], atom()) :: {dynamic(), [dynamic() and e]} when e: entry()
  @spec pop_lazy([e], atom(), (-> b)) :: {dynamic() | b, [dynamic() and e]}
        when e: entry(), b: var
  @spec pop_values([e], atom()) :: {[dynamic()], [dynamic() and e]} when e: entry()
  @spec filter([e], (e -> term())) :: [e] when e: entry()
  @spec reject([e], (e -> term())) :: [e] when e: entry()
  @spec split_with([e], (e -> term())) :: {[e], [e]} when e: entry()

  # Two lists
  @spec merge([e], [e]) :: [e] when e: entry()
  @spec merge([e], [e], (atom(), term(), term() -> v)) :: [e | dynamic() and {atom(), v}]
        when e: entry(), v: var
  @spec intersect(keyword(), [e]) :: [dynamic() and e] when e: entry()
  @spec intersect(keyword(), keyword(), (atom(), term(), term() -> v)) :: [
          dynamic() and {atom(), v}
        ]
        when v: var
end
