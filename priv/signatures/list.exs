defmodule List do
  @typep leaf :: atom() | number() | bitstring() | tuple() | map() | fun() | identifier()
  @typep edits(a) :: [{:eq | :ins | :del, [a]}]

  @spec first([a, ...]) :: a when a: var
  @spec first([a]) :: a | nil when a: var
  @spec first([a, ...], term()) :: a when a: var
  @spec first([a], b) :: a | b when a: var, b: var
  @spec first!([a]) :: a when a: var
  @spec last([a, ...]) :: a when a: var
  @spec last([a]) :: a | nil when a: var
  @spec last([a, ...], term()) :: a when a: var
  @spec last([a], b) :: a | b when a: var, b: var
  @spec last!([a]) :: a when a: var

  @spec delete([a], term()) :: [a] when a: var
  @spec delete_at([a], integer()) :: [a] when a: var
  @spec duplicate(a, non_neg_integer()) :: [a] when a: var
  @spec insert_at([a], integer(), a) :: [a, ...] when a: var
  @spec pop_at([a], integer()) :: {a | nil, [a]} when a: var
  @spec pop_at([a], integer(), b) :: {a | b, [a]} when a: var, b: var
  @spec replace_at([a], integer(), a) :: [a] when a: var
  @spec update_at([a], integer(), (a -> b)) :: [a | b] when a: var, b: var

  @spec flatten([a | [a | [a]]]) :: [a] when a: leaf()
  @spec flatten(list()) :: [dynamic()]
  @spec flatten([a | [a | [a]]], [b]) :: [a | b] when a: leaf(), b: var
  @spec flatten(list(), list()) :: [dynamic()]
  @spec foldl([a], acc, (a, acc -> acc)) :: acc when a: var, acc: var
  @spec foldr([a], acc, (a, acc -> acc)) :: acc when a: var, acc: var
  @spec myers_difference([a], [a]) :: edits(a) when a: var
  @spec to_tuple(list()) :: dynamic() and tuple()
  @spec wrap([a] | nil | a) :: [a] when a: var
  @spec zip([list() | tuple()]) :: [dynamic() and tuple()]

  @spec keydelete([a], term(), non_neg_integer()) :: [a] when a: var
  @spec keyfind([a], term(), non_neg_integer()) :: a | nil when a: var
  @spec keyfind([a], term(), non_neg_integer(), b) :: a | b when a: var, b: var
  @spec keyfind!([a], term(), non_neg_integer()) :: a when a: var
  @spec keyreplace([a], term(), non_neg_integer(), b) :: [a | b] when a: var, b: tuple()
  @spec keysort([a], non_neg_integer()) :: [a] when a: tuple()
  @spec keysort(
          [a],
          non_neg_integer(),
          (term(), term() -> term()) | module() | {:asc | :desc, module()}
        ) :: [a]
        when a: tuple()
  @spec keystore([a], term(), non_neg_integer(), b) :: [a | b, ...] when a: var, b: tuple()
  @spec keytake([a], term(), non_neg_integer()) :: {a, [a]} | nil when a: var
end
