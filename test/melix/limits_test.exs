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

  test "the type that an instance's origin leaves open is not looked up without end" do
    source = """
    defmodule Crates do
      use Melix
      @param item
      @opaque crate
      @callback new() :: crate
    end

    defmodule OpenCrate do
      use Melix
      @param item
      @behaviour Crates[item: item]
      @opaque crate
      def new, do: []
    end

    defmodule OpenCrateUser do
      use Melix
      definstance Numbers, OpenCrate[item: integer()]
      definstance Orders, OpenCrate[item: integer()], generative: true

      @spec numbers() :: Numbers.crate()
      def numbers, do: Numbers.new()

      @spec orders() :: Orders.crate()
      def orders, do: Orders.new()
    end
    """

    report = check(compile(new(), "crates.ex", source))
    assert findings(report) == [{"crates.ex", 12, "unknown-type"}]
    assert report.stats.skipped == 0
  end
end
