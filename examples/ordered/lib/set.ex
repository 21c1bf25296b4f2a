defmodule Ordered.Set do
  @moduledoc "A set, as a dictionary whose values do not matter."
  use Melix

  alias Ordered.Dictionary

  @opaque t(order, e) :: Dictionary.t(order, e, nil)

  @spec new(o :: Order[t: e], [e]) :: t(o, e) when e: var
  def new(order, elements), do: Enum.reduce(elements, Dictionary.new(order), &put(order, &2, &1))

  @spec put(o :: Order[t: e], t(o, e), e) :: t(o, e) when e: var
  def put(order, set, element), do: Dictionary.put(order, set, element, nil)

  @spec member?(o :: Order[t: e], t(o, e), e) :: boolean() when e: var
  def member?(order, set, element), do: Dictionary.fetch(order, set, element) != :error

  @doc "Both sets must have been built with `order`."
  @spec union(o :: Order[t: e], t(o, e), t(o, e)) :: t(o, e) when e: var
  def union(order, left, right), do: Enum.reduce(to_list(right), left, &put(order, &2, &1))

  @spec to_list(t(o, e)) :: [e] when o: var, e: var
  def to_list(set), do: for({element, nil} <- Dictionary.to_list(set), do: element)
end
