defmodule Melix.LevelsTest do
  # Levels and suppressions, and how ignore comments and the baseline see what they hide.
  use ExUnit.Case, async: true

  import Melix.Test.Findings

  alias Melix.Baseline.Format
  alias Melix.Check.Ignores
  alias Melix.Compiler.Editor
  alias Melix.Report

  setup do
    %{project: Melix.Test.Beams.new()}
  end

  defp one_of_each(project) do
    [
      finding(project, 1),
      finding(project, 2, level: :drift),
      finding(project, 3, level: :risk),
      finding(project, 4, suppressed_by: "tested-earlier")
    ]
  end

  defp baseline(project, entries) do
    entries = for {code, message} <- entries, do: {"a.ex", "A", "f/1", code, message}
    Format.write!(project.settings.baseline, entries)
  end

  defp recorded(project), do: Enum.map(Format.read!(project.settings.baseline), &elem(&1, 4))

  test "a level shows those before it, and counts the others", %{project: project} do
    for {level, shown, hidden} <- [
          {:bug, [1], {1, 1}},
          {nil, [1, 2], {0, 1}},
          {:risk, [1, 2, 3], {0, 0}}
        ] do
      %{stats: stats} = report = report(project, one_of_each(project), level: level)
      assert {lines(report), {stats.hidden_drifts, stats.hidden_risks}} == {shown, hidden}
    end
  end

  test "no level hides strict code, too-complex, or a code with a severity", %{project: project} do
    project = put_in(project.settings.severity, %{"absent-key" => :warning})

    found = [
      finding(project, 1, level: :risk, in_strict_module: true),
      finding(project, 2, level: :drift, code: "too-complex"),
      finding(project, 3, level: :risk, code: "absent-key"),
      finding(project, 4, level: :risk)
    ]

    assert lines(report(project, found, level: :bug)) == [1, 2, 3]
  end

  test "suppressed findings are listed on request, unmerged, and fail nothing", %{
    project: project
  } do
    fields = [suppressed_by: "tested-earlier", in_strict_module: true, cause: %{origin: "o"}]
    found = [finding(project, 1, fields), finding(project, 2, fields)]
    assert %{diagnostics: [], suppressed: nil} = report(project, found, level: :risk)

    report = report(project, found, shows_suppressed?: true)
    assert {report.suppressed, Report.exit_status(report)} == {found, 0}
  end

  test "an editor gets the level and the places", %{project: project} do
    found = finding(project, 1, places: [location(project, 1), location(project, 5)])
    assert Editor.finding(found).message =~ ~r/2 places .*a.ex:1:1, .*a.ex:5:1\nlevel: bug\z/
  end

  test "a comment is needed by a hidden, a suppressed or a recoded finding", %{project: project} do
    comment = %{
      location: location(project, 1),
      words: ["bad-match"],
      module: "A",
      in_strict_module: false,
      on_call?: false,
      judged?: true
    }

    for fields <- [[level: :risk], [code: "bad-argument", former_code: "bad-match"]] do
      assert Ignores.silence([finding(project, 2, fields)], [comment]) == []
    end

    suppressed = finding(project, 2, suppressed_by: "tested-earlier")
    assert Ignores.silence([suppressed], [comment]) == [suppressed]
  end

  describe "the baseline" do
    test "has no stale entry for a hidden or suppressed finding", %{project: project} do
      baseline(project, for(n <- 1..4, do: {"bad-match", "earlier words #{n}"}))
      report = report(project, one_of_each(project), level: :bug)
      assert %{diagnostics: [], notices: [], stats: %{baselined: 4, hidden_risks: 0}} = report
    end

    test "pairs by message first, then with shown findings", %{project: project} do
      found = [finding(project, 1, level: :risk), finding(project, 2)]
      baseline(project, [{"bad-match", "earlier words"}])
      assert lines(report(project, found)) == []
      baseline(project, [{"bad-match", "line 1"}])
      assert lines(report(project, found)) == [2]
      assert lines(report(project, Enum.map(found, &%{&1 | message: "line 1"}))) == []
    end

    test "holds a finding by its former code, and leaves others their own", %{project: project} do
      recoded = finding(project, 1, code: "bad-argument", former_code: "bad-match")
      baseline(project, [{"bad-argument", "earlier words"}, {"bad-match", "earlier words"}])

      for code <- ~w(bad-match bad-argument) do
        found = [recoded, finding(project, 2, code: code)]
        assert %{diagnostics: [], notices: []} = report(project, found)
      end
    end

    test "records what is shown at the level in force", %{project: project} do
      for {level, count} <- [bug: 1, drift: 2, risk: 3] do
        report = report(project, one_of_each(project), level: level, write_baseline?: true)
        assert {lines(report), recorded(project)} == {[], Enum.map(1..count, &"line #{&1}")}
      end
    end

    test "keeps the entries of hidden and suppressed findings", %{project: project} do
      baseline(project, [{"bad-match", "line 3"}, {"bad-match", "line 4"}, {"absent-key", "gone"}])

      report(project, one_of_each(project), level: :bug, write_baseline?: true)
      assert recorded(project) == ["line 1", "line 3", "line 4"]
    end
  end
end
