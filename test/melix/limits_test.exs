defmodule Melix.LimitsTest do
  use ExUnit.Case

  import Melix.Test.Beams

  test "deeply nested folds that each grow their accumulator stay within the steps" do
    opening =
      Enum.map_join(1..300, "\n", fn level ->
        "Enum.reduce(list, %{key#{level}: 1}, fn item, map -> Map.put(map, item,"
      end)

    source = """
    defmodule NestedFolds do
      use Melix
      def run(list), do: #{opening} 1#{String.duplicate(") end)", 300)}
    end
    """

    assert %{diagnostics: [], stats: %{skipped: 0}} = check(compile(new(), "folds.ex", source))
  end

  test "a sum stays an integer in folds that are too deep to be repeated" do
    opening = Enum.map_join(1..40, "\n", &"Enum.reduce(list, sum#{&1 - 1}, fn x, sum#{&1} -> x +")

    source = """
    defmodule NestedSums do
      use Melix
      @spec run([integer()], integer()) :: integer()
      def run(list, sum0), do: #{opening} sum40#{String.duplicate(" end)", 40)}
    end
    """

    assert check(compile(new(), "sums.ex", source)).diagnostics == []
  end
end
