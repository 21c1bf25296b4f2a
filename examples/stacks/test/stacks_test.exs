defmodule StacksTest do
  use ExUnit.Case, async: true

  test "move takes the top of one implementation to another" do
    assert Stacks.move_last([1, 2, 3]) == {[2, 1], 3}
    assert Stacks.move_last([]) == {[], 0}
  end

  test "an instance is its parametric module at run time" do
    assert Stacks.reverse_words("one two three") == ~w(three two one)
    assert Stack.to_list(ListStack, Stacks.singleton(:only)) == [:only]
  end
end
