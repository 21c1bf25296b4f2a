defmodule :queue do
  @spec new() :: queue(none())
  @spec from_list([a]) :: queue(a) when a: var
  @spec to_list(queue(a)) :: [a] when a: var

  @spec unquote(:in)(a, queue(a)) :: queue(a) when a: var
  @spec in_r(a, queue(a)) :: queue(a) when a: var
  @spec cons(a, queue(a)) :: queue(a) when a: var
  @spec snoc(queue(a), a) :: queue(a) when a: var

  @spec out(queue(a)) :: {{:value, a} | :empty, queue(a)} when a: var
  @spec out_r(queue(a)) :: {{:value, a} | :empty, queue(a)} when a: var
  @spec peek(queue(a)) :: {:value, a} | :empty when a: var
  @spec peek_r(queue(a)) :: {:value, a} | :empty when a: var
  @spec get(queue(a)) :: a when a: var
  @spec get_r(queue(a)) :: a when a: var
  @spec head(queue(a)) :: a when a: var
  @spec last(queue(a)) :: a when a: var
  @spec daeh(queue(a)) :: a when a: var
  @spec drop(queue(a)) :: queue(a) when a: var
  @spec drop_r(queue(a)) :: queue(a) when a: var
  @spec tail(queue(a)) :: queue(a) when a: var
  @spec init(queue(a)) :: queue(a) when a: var
  @spec liat(queue(a)) :: queue(a) when a: var
  @spec reverse(queue(a)) :: queue(a) when a: var

  @spec join(queue(a), queue(a)) :: queue(a) when a: var
  @spec split(non_neg_integer(), queue(a)) :: {queue(a), queue(a)} when a: var
  @spec delete(term(), queue(a)) :: queue(a) when a: var
  @spec delete_r(term(), queue(a)) :: queue(a) when a: var
  @spec member(term(), queue()) :: boolean()

  @spec all((a -> boolean()), queue(a)) :: boolean() when a: var
  @spec any((a -> boolean()), queue(a)) :: boolean() when a: var
  @spec delete_with((a -> boolean()), queue(a)) :: queue(a) when a: var
  @spec delete_with_r((a -> boolean()), queue(a)) :: queue(a) when a: var
  @spec filter((a -> boolean()), queue(a)) :: queue(a) when a: var
  @spec filter((a -> boolean() | [b]), queue(a)) :: queue(a | b) when a: var, b: var
  @spec filtermap((a -> {true, b} | false), queue(a)) :: queue(b) when a: var, b: var
  @spec filtermap((a -> {true, b} | boolean()), queue(a)) :: queue(a | b) when a: var, b: var
  @spec fold((a, acc -> acc), acc, queue(a)) :: acc when a: var, acc: var
end
