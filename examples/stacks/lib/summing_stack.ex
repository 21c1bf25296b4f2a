defmodule SummingStack do
  @moduledoc "A stack of integers that knows their sum."
  use Melix

  @behaviour Stack[elem: integer()]
  @opaque stack :: {sum :: integer(), [elem]}

  @impl true
  def new, do: {0, []}

  @impl true
  def push({sum, items}, n), do: {sum + n, [n | items]}

  @impl true
  def pop({sum, [top | rest]}), do: {:ok, top, {sum - top, rest}}
  def pop({_sum, []}), do: :empty

  @spec sum(stack) :: integer()
  def sum({sum, _items}), do: sum
end
