defmodule Stacks do
  @moduledoc "The stacks of the Melixir paper, used in each of the three ways to instantiate."
  use Melix

  definstance Ints, ListStack[elem: integer()]

  @doc "Moves the last of `numbers` to a summing stack. Gives the others, and that stack's sum."
  @spec move_last([integer()]) :: {[integer()], integer()}
  def move_last(numbers) do
    from = Enum.reduce(numbers, Ints.new(), &Ints.push(&2, &1))
    {rest, to} = Stack.move(Ints, from, SummingStack, SummingStack.new())
    {Stack.to_list(Ints, rest), SummingStack.sum(to)}
  end

  @doc "With an explicit instance."
  @spec reverse_words(String.t()) :: [String.t()]
  def reverse_words(text) do
    words = instance(ListStack[elem: String.t()])
    Stack.to_list(words, Enum.reduce(String.split(text), words.new(), &words.push(&2, &1)))
  end

  @doc "With the argument inferred."
  @spec singleton(atom()) :: ListStack[elem: atom()].stack
  def singleton(name), do: ListStack.push(ListStack.new(), name)
end
