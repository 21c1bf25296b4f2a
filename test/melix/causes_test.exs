defmodule Melix.CausesTest do
  # One cause gives one finding.
  use ExUnit.Case

  import Melix.Test.Beams

  defp callers(count, comment \\ "") do
    """
    defmodule Caused do
      #{comment}
      @spec label(String.t()) :: String.t()
      def label(name), do: to_string(name)
    #{Enum.map_join(1..count, "\n", &"  def use#{&1}, do: label(:name#{&1})")}
    end
    """
  end

  test "a spec that many calls contradict alike is the one finding" do
    project = new()
    compile(project, "caused.ex", callers(4))

    assert [%{location: %{line: 3}, related: %{location: %{line: 5}}} = found] =
             check(project).diagnostics

    assert List.last(found.notes) ==
             "4 places have this cause; see also caused.ex:6, caused.ex:7, caused.ex:8"
  end

  test "a habit of not looking for nil is one finding, and fewer lapses are each one" do
    for {count, findings} <- [{2, 2}, {3, 1}] do
      lookups =
        Enum.map_join(1..count, "\n", fn number ->
          """
          @spec get#{number}(integer()) :: %{name: String.t()} | nil
          def get#{number}(id), do: Process.get(id)
          def name#{number}(id), do: get#{number}(id).name
          """
        end)

      project = compile(new(), "habit.ex", "defmodule Habit do\n#{lookups}end")
      assert length(check(project).diagnostics) == findings
    end
  end

  test "so is a habit of not looking for a declared error" do
    source = """
    defmodule Clock do
      @spec hour(map()) :: integer() | {:error, term()}
      def hour(time), do: time.hour
    #{Enum.map_join(1..3, "\n", &"  def plus#{&1}(time), do: hour(time) + #{&1}")}
    end
    """

    assert [found] = check(compile(new(), "clock.ex", source)).diagnostics
    assert List.last(found.notes) =~ "3 places have this cause"
  end

  test "a declared value that one function misuses throughout is one finding" do
    source = """
    defmodule Row do
      @spec cells(String.t() | nil) :: list()
      def cells(queue) do
        [
    #{Enum.map_join(~w(name limit node state), "\n", &"      queue.#{&1},")}
        ]
      end
    end
    """

    assert [found] = check(compile(new(), "row.ex", source)).diagnostics
    assert List.last(found.notes) =~ "4 places have this cause"
  end

  test "a few calls are each a finding" do
    project = new()
    compile(project, "caused.ex", callers(3))
    assert Enum.map(check(project).diagnostics, & &1.location.line) == [5, 6, 7]
  end

  test "a comment at the cause silences its uses" do
    project = new()
    compile(project, "caused.ex", callers(4, "# melix:ignore bad-argument"))
    assert check(project).diagnostics == []
  end

  test "calls that reach one line of a helper are one finding" do
    project = new()

    compile(project, "caused.ex", """
    defmodule Caused do
      def one, do: double(:one)
      def two, do: double(:two)
      defp double(n), do: n * 2
    end
    """)

    assert [%{location: %{line: 2}, notes: notes}] = check(project).diagnostics
    assert "2 places have this cause; see also caused.ex:3" in notes
  end
end
