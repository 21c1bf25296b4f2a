defmodule :lists do
  @typep leaf :: atom() | number() | bitstring() | tuple() | map() | fun() | identifier()

  # With a function
  @spec all((a -> boolean()), [a]) :: boolean() when a: var
  @spec any((a -> boolean()), [a]) :: boolean() when a: var
  @spec foreach((a -> term()), [a]) :: :ok when a: var
  @spec map((a -> b), [a]) :: [b] when a: var, b: var
  @spec flatmap((a -> [b]), [a]) :: [b] when a: var, b: var
  @spec filtermap((a -> {true, b} | false), [a]) :: [b] when a: var, b: var
  @spec filtermap((a -> {true, b} | boolean()), [a]) :: [a | b] when a: var, b: var
  @spec filter((a -> boolean()), [a]) :: [a] when a: var
  @spec dropwhile((a -> boolean()), [a]) :: [a] when a: var
  @spec takewhile((a -> boolean()), [a]) :: [a] when a: var
  @spec partition((a -> boolean()), [a]) :: {[a], [a]} when a: var
  @spec splitwith((a -> boolean()), [a]) :: {[a], [a]} when a: var
  @spec search((a -> boolean()), [a]) :: {:value, a} | false when a: var
  @spec foldl((a, acc -> acc), acc, [a]) :: acc when a: var, acc: var
  @spec mapfoldl((a, acc -> {b, acc}), acc, [a]) :: {[b], acc} when a: var, acc: var, b: var
  @spec foldr((a, acc -> acc), acc, [a]) :: acc when a: var, acc: var
  @spec mapfoldr((a, acc -> {b, acc}), acc, [a]) :: {[b], acc} when a: var, acc: var, b: var
  @spec sort((a, a -> boolean()), [a]) :: [a] when a: var
  @spec usort((a, a -> boolean()), [a]) :: [a] when a: var
  @spec uniq((a -> term()), [a]) :: [a] when a: var
  @spec merge((a, a -> boolean()), [a], [a]) :: [a] when a: var
  @spec zipwith((a, b -> c), [a], [b]) :: [c] when a: var, b: var, c: var

  # The same elements, or some of them
  @spec reverse([a, ...]) :: [a, ...] when a: var
  @spec reverse([a]) :: [a] when a: var
  @spec sort([a, ...]) :: [a, ...] when a: var
  @spec sort([a]) :: [a] when a: var
  @spec usort([a, ...]) :: [a, ...] when a: var
  @spec usort([a]) :: [a] when a: var
  @spec uniq([a, ...]) :: [a, ...] when a: var
  @spec uniq([a]) :: [a] when a: var
  @spec reverse([a], [a]) :: [a] when a: var
  @spec reverse(list(), term()) :: dynamic()
  @spec append([[a]]) :: [a] when a: var
  @spec append(list()) :: dynamic()
  @spec append([a], [a]) :: [a] when a: var
  @spec append(list(), term()) :: dynamic()
  @spec merge([[a]]) :: [a] when a: var
  @spec merge([a], [a]) :: [a] when a: var
  @spec umerge([a], [a]) :: [a] when a: var
  @spec flatten([a | [a | [a]]]) :: [a] when a: leaf()
  @spec flatten(list()) :: [dynamic()]
  @spec delete(term(), [a]) :: [a] when a: var
  @spec subtract([a], list()) :: [a] when a: var
  @spec droplast([a]) :: [a] when a: var
  @spec nthtail(non_neg_integer(), [a]) :: [a] when a: var
  @spec sublist([a], non_neg_integer()) :: [a] when a: var
  @spec sublist([a], pos_integer(), non_neg_integer()) :: [a] when a: var
  @spec split(non_neg_integer(), [a]) :: {[a], [a]} when a: var

  # One element
  @spec last([a]) :: a when a: var
  @spec max([a]) :: a when a: var
  @spec min([a]) :: a when a: var
  @spec nth(pos_integer(), [a]) :: a when a: var
  @spec member(term(), list()) :: boolean()
  @spec sum([integer()]) :: dynamic() and integer()
  @spec sum([number()]) :: dynamic() and number()

  # New elements
  @spec duplicate(non_neg_integer(), a) :: [a] when a: var
  @spec enumerate([a]) :: [{pos_integer(), a}] when a: var
  @spec enumerate(integer(), [a]) :: [{dynamic() and integer(), a}] when a: var
  @spec join(a, [a]) :: [a] when a: var
  @spec seq(integer(), integer()) :: [dynamic() and integer()]
  @spec seq(integer(), integer(), integer()) :: [dynamic() and integer()]
  @spec zip([a], [b]) :: [{a, b}] when a: var, b: var
  @spec zip3([a], [b], [c]) :: [{a, b, c}] when a: var, b: var, c: var
  @spec unzip([{a, b}]) :: {[a], [b]} when a: var, b: var
  @spec unzip3([{a, b, c}]) :: {[a], [b], [c]} when a: var, b: var, c: var

  # Lists of tuples
  @spec keydelete(term(), pos_integer(), [a]) :: [a] when a: var
  @spec keyfind(term(), pos_integer(), [a]) :: dynamic() and a | false when a: var
  @spec keysearch(term(), pos_integer(), [a]) :: {:value, dynamic() and a} | false when a: var
  @spec keytake(term(), pos_integer(), [a]) :: {:value, dynamic() and a, [a]} | false when a: var
  @spec keyreplace(term(), pos_integer(), [a], b) :: [a | b] when a: var, b: tuple()
  @spec keystore(term(), pos_integer(), [a], b) :: [a | b, ...] when a: var, b: tuple()
  @spec keysort(pos_integer(), [a]) :: [a] when a: tuple()
  @spec ukeysort(pos_integer(), [a]) :: [a] when a: tuple()
end
