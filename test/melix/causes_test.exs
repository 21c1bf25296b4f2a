defmodule Melix.CausesTest do
  # One cause gives one finding.
  use ExUnit.Case

  import Melix.Test.Beams, only: [new: 0, compile: 3, check: 1]
  import Melix.Test.Findings

  setup do
    %{project: new()}
  end

  defp results(project, count, comment \\ "") do
    compile(project, "caused.ex", """
    defmodule Caused do
      #{comment}
      @spec size(integer()) :: integer()
      def size(0), do: 0
    #{Enum.map_join(1..count, "\n", &"  def size(#{&1}), do: :size#{&1}")}
    end
    """)
  end

  defp places(report), do: for(it <- report.diagnostics, do: Enum.map(it.places, & &1.line))

  test "a lone contradiction of a spec stays on its line", %{project: project} do
    report = check(results(project, 1))
    assert {lines(report), places(report)} == {[5], [[5]]}
  end

  test "several become one at the spec, which lists them all", %{project: project} do
    report = check(results(project, 2))
    assert {lines(report), places(report)} == {[3], [[5, 6]]}

    text = Melix.Report.render(check(results(project, 20)), :text, project.root)
    assert text =~ ~r/20 places have this cause: caused.ex:5:20, .*, caused.ex:24:21\n/
  end

  test "a comment at the spec silences what contradicts it", %{project: project} do
    assert %{diagnostics: [], notices: []} =
             check(results(project, 2, "# melix:ignore bad-return"))
  end

  test "findings with one origin become one at the first place", %{project: project} do
    found =
      for {line, key} <- [{3, "a"}, {1, "a"}, {2, "b"}],
          do: finding(project, line, cause: %{origin: key})

    report = report(project, found)
    assert {lines(report), places(report)} == {[1, 2], [[1, 3], [2]]}
  end

  test "another level, code or mode keeps findings apart, and so does an error", %{
    project: project
  } do
    kinds = [
      [],
      [level: :risk],
      [code: "bad-argument"],
      [in_strict_module: true],
      [severity: :error],
      [severity: :error]
    ]

    found =
      for {fields, line} <- Enum.with_index(kinds, 1),
          do: finding(project, line, [cause: %{origin: "a"}] ++ fields)

    assert lines(report(project, found, level: :risk)) == Enum.to_list(1..6)
  end

  test "a bug never moves to a declaration", %{project: project} do
    fields = [
      cause: %{declaration: "a"},
      related: %{label: "the spec", location: location(project, 1)}
    ]

    assert lines(report(project, for(line <- 2..3, do: finding(project, line, fields)))) == [2, 3]
  end

  test "findings from one macro merge only with the same message", %{project: project} do
    found =
      for {line, message} <- [{5, "same"}, {6, "same"}, {7, "other"}] do
        used = %{by: "use Defaults", location: location(project, line)}
        finding(project, 1, message: message, generated: used)
      end

    assert Enum.sort(places(report(project, found))) == [[1], [5, 6]]
  end
end
