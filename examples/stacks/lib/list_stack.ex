defmodule ListStack do
  @moduledoc "A parametric module: a stack of any one type of element."
  use Melix

  @param elem
  @behaviour Stack[elem: elem]
  @opaque stack :: [elem]

  @impl true
  def new, do: []

  @impl true
  def push(stack, elem), do: [elem | stack]

  @impl true
  def pop([top | rest]), do: {:ok, top, rest}
  def pop([]), do: :empty
end
