defmodule Melix.TraceTest do
  # Shows on a toy library that the judge of bench/trace.exs can fail.
  use ExUnit.Case

  alias Melix.Test.{Beams, MixProject}
  alias Melix.Test.Trace.{Judge, Recorder}

  @library """
  defmodule TracedToy do
    def size(text), do: if(text == "", do: :empty, else: tag(text))
    defp tag(text), do: {:ok, byte_size(text)}

    def name(flag) do
      case flag do
        :short -> "a"
        :long -> "abc"
      end
    end

    def shout(word), do: String.upcase(word)
    def broken(text), do: String.to_integer(text)
    def untested, do: :untested

    @spec count() :: integer()
    def count, do: Process.get(:count, :unknown)
  end
  """

  @tests """
  defmodule TracedToyTest do
    use ExUnit.Case

    test "passes" do
      assert TracedToy.size("") == :empty
      assert TracedToy.size("ab") == {:ok, 2}
      assert TracedToy.name(:long) == "abc"
      assert TracedToy.shout("a") == "A"
      assert TracedToy.count() == :unknown
      assert_raise ArgumentError, fn -> TracedToy.broken("x") end
    end

    test "fails", do: assert(TracedToy.untested() == :tested)
  end
  """

  setup_all do
    project = Beams.compile(Beams.new(), "toy.ex", @library)
    MixProject.write(project.root, %{"toy_test.exs" => @tests})
    file = Path.join(project.root, "toy.trace")
    assert {:ok, _printed} = Recorder.record(file, project.ebins, project.root, ["toy_test.exs"])
    %{recording: Recorder.read(file)}
  end

  test "a failing test and a line that raised leave no trace", %{recording: recording} do
    assert %{passed: 1, failed: [:"test fails"], observations: observations} = recording
    refute Map.has_key?(observations.results, {TracedToy, :untested, 0})
    assert {TracedToy, 12} in observations.ran_through
    refute {TracedToy, 13} in observations.ran_through
  end

  test "what ran is within its bounds, but for a wrong spec", %{recording: recording} do
    assert %{outside: [], refuted: []} = verdict = Judge.judge(recording)
    assert verdict.outside_specs == [{{TracedToy, :count, 0}, {:literal, :unknown}}]
  end

  # Judging a changed library by the old recording stands in for a checker that is wrong.
  test "a result that a function cannot give is outside its bound", %{recording: recording} do
    changes = [{"{:ok, byte_size", "{:size, byte_size"}]
    functions = for {{_, name, _}, _result} <- judge_changed(recording, changes).outside, do: name
    assert functions |> Enum.uniq() |> Enum.sort() == [:size, :tag]
  end

  test "a finding is refuted only by code that ran through", %{recording: recording} do
    changes = [
      {":short -> \"a\"", "_any -> \"abc\""},
      {"upcase(word)", "upcase(length(word))"},
      {"to_integer(text)", "to_integer(length(text))"}
    ]

    verdict = judge_changed(recording, changes)
    refuted = for finding <- verdict.refuted, do: {finding.location.line, finding.code}
    assert refuted == [{8, "unreachable-clause"}, {12, "bad-argument"}]
    assert verdict.claims == 3
  end

  defp judge_changed(recording, changes) do
    source =
      Enum.reduce(changes, @library, fn {old, new}, text -> String.replace(text, old, new) end)

    Judge.judge(%{recording | ebins: Beams.compile(Beams.new(), "toy.ex", source).ebins})
  end
end
