defmodule Melix.Project.CompatibilityTest do
  # Today's Melix, on what released versions wrote and accepted. See test/compatibility/README.md.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.JSON

  @directory Path.expand("../compatibility", __DIR__)
  @releases ~w(0.1.0 dfac8eb)

  setup_all do
    checked =
      Map.new(@releases, fn release ->
        project = copy(release)
        {release, %{project: project, result: check(project, ["--stats"])}}
      end)

    %{checked: checked}
  end

  defp copy(release) do
    {settings, _bindings} = Code.eval_file(Path.join([@directory, release, "settings.exs"]))
    project = new(%{}, [melix: settings] ++ hook())
    File.cp_r!(Path.join(@directory, release), project)
    project
  end

  defp released(release, name), do: File.read!(Path.join([@directory, release, name]))

  # A later Melix may find more, but only as a warning under a new code.
  defp of_released_codes(%{"diagnostics" => diagnostics}, release) do
    codes = String.split(released(release, "codes.txt"))
    {known, new} = Enum.split_with(diagnostics, &(&1["code"] in codes))
    assert Enum.all?(new, &(&1["severity"] == "warning"))
    Enum.map(known, &Map.take(&1, ~w(file line column severity code module function)))
  end

  # Each field's path, with the kind of its value.
  defp fields(%{} = object),
    do: for({name, value} <- object, field <- fields(value), do: [name | field])

  defp fields(items) when is_list(items), do: [[:list] | Enum.flat_map(items, &fields/1)]
  defp fields(nil), do: []
  defp fields(value), do: [[{is_binary(value), is_integer(value), is_boolean(value)}]]

  for release <- @releases do
    describe release do
      @describetag release: release
      setup context, do: context.checked[context.release]

      test "the settings, the signature file, the comments and the baseline mean what they did",
           %{release: release, result: result} do
        report = JSON.decode!(released(release, "report.json"))
        assert of_released_codes(result.report, release) == of_released_codes(report, release)
        assert result.stats["baselined"] == report["stats"]["baselined"]
        assert {result.status, result.report["notices"]} == {1, []}
      end

      test "the JSON report has every field that it had", %{release: release, result: result} do
        assert result.report["version"] == 1
        earlier = JSON.decode!(released(release, "report.json"))
        assert Enum.uniq(fields(earlier)) -- fields(result.report) == []
      end

      test "the recorded annotations are read", %{release: release, project: project} do
        # Nothing but `ebin` has these modules, and their source is elsewhere.
        %{report: report} = check(new(%{}), ["--ebin", Path.join(project, "ebin")])
        assert report["problems"] == []

        assert [%{"function" => "wrong/0", "code" => "bad-argument", "severity" => "error"}] =
                 of_released_codes(report, release)
      end

      test "every code is still known", %{release: release} do
        assert String.split(released(release, "codes.txt")) -- Melix.Native.code_names() == []
      end
    end
  end

  test "entries and comments hold at every level, and writing the baseline again loses none" do
    project = copy("dfac8eb")
    File.rm!(Path.join(project, "lib/newer.ex"))
    assert %{status: 0} = mix(project, ["compile"])

    # Newer compilers repeat their own warnings on standard error each time that they run.
    for level <- ~w(bug drift risk) do
      assert %{status: 0, findings: [], err: ""} =
               check(project, ~w(--no-compile --level #{level}))
    end

    assert %{status: 0} = check(project, ~w(--write-baseline --level bug))

    assert %{status: 0, findings: [], err: "", stats: stats} =
             check(project, ~w(--no-compile --level risk))

    assert stats["baselined"] == 17
  end

  test "the flags and the exit statuses", %{checked: %{"0.1.0" => %{project: project}}} do
    for {command, status} <- [
          {"melix.check --no-compile --force --threads 1 --stats --strict --format text", 1},
          {"melix.check --format short lib/newer.ex", 1},
          {"melix.check --format github lib/billing.ex", 0},
          {"melix.check --format sarif --output out/melix.sarif", 1},
          {"melix.check --ebin absent", 2},
          {"melix.show ListPile --as 1ml --no-compile", 0},
          {"melix.explain bad-return", 0},
          {"compile --no-melix", 0},
          {"compile --force", 1},
          {"melix.check --write-baseline", 0},
          {"compile", 0}
        ] do
      result = mix(project, String.split(command))
      assert {command, result.status} == {command, status}, result.err
    end
  end
end
