defmodule Stack do
  @moduledoc "A stack of `elem`. Each implementation has a `stack` type of its own."
  use Melix

  @param elem
  @opaque stack

  @callback new() :: stack
  @callback push(stack, elem) :: stack
  @callback pop(stack) :: {:ok, elem, stack} | :empty

  @doc "Moves the top of one stack onto another, whatever modules the two belong to."
  @spec move(x :: Stack[elem: e], x.stack, y :: Stack[elem: e], y.stack) :: {x.stack, y.stack}
        when e: var
  def move(x, from, y, to) do
    case x.pop(from) do
      {:ok, top, rest} -> {rest, y.push(to, top)}
      :empty -> {from, to}
    end
  end

  @doc "The elements, from the top down."
  @spec to_list(m :: Stack[elem: e], m.stack) :: [e] when e: var
  def to_list(m, stack) do
    case m.pop(stack) do
      {:ok, top, rest} -> [top | to_list(m, rest)]
      :empty -> []
    end
  end
end
