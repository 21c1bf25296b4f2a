defmodule Tuple do
  @spec append(tuple(), term()) :: dynamic() and tuple()
  @spec delete_at(tuple(), non_neg_integer()) :: dynamic() and tuple()
  @spec duplicate(term(), non_neg_integer()) :: dynamic() and tuple()
  @spec insert_at(tuple(), non_neg_integer(), term()) :: dynamic() and tuple()
  @spec product(tuple()) :: dynamic() and number()
  @spec sum(tuple()) :: dynamic() and number()
  @spec to_list({a} | {a, a} | {a, a, a} | {a, a, a, a}) :: [a, ...] when a: var
  @spec to_list(tuple()) :: [dynamic()]
end
