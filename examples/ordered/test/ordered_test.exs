defmodule OrderedTest do
  use ExUnit.Case, async: true

  test "a dictionary finds its keys by its order" do
    assert Ordered.word_counts("The cat and the Cat") == [{"and", 1}, {"cat", 2}, {"The", 2}]
  end

  test "a set holds each element once" do
    assert Ordered.merge([3, 1, 3], [2, 1]) == [1, 2, 3]

    set = Ordered.Set.new(Order.Caseless, ["Elixir"])
    assert Ordered.Set.member?(Order.Caseless, set, "ELIXIR")
    refute Ordered.Set.member?(Order.Caseless, set, "Erlang")
  end
end
