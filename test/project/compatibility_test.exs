defmodule Melix.Project.CompatibilityTest do
  # Today's Melix, on what released versions wrote and accepted. See test/compatibility/README.md.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.JSON

  @released Path.expand("../compatibility/0.1.0", __DIR__)

  setup_all do
    {settings, _bindings} = Code.eval_file(Path.join(@released, "settings.exs"))
    project = new(%{}, [melix: settings] ++ hook())
    File.cp_r!(@released, project)
    %{project: project, result: check(project, ["--stats"])}
  end

  defp released(name), do: File.read!(Path.join(@released, name))

  # A later Melix may find more, but only as a warning under a new code.
  defp of_released_codes(%{"diagnostics" => diagnostics}) do
    codes = String.split(released("codes.txt"))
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

  test "the settings, the signature file and the baseline mean what they did", %{result: result} do
    report = JSON.decode!(released("report.json"))
    assert of_released_codes(result.report) == of_released_codes(report)
    assert result.stats["baselined"] == report["stats"]["baselined"]
    assert {result.status, result.report["notices"]} == {1, []}
  end

  test "the JSON report has every field that it had", %{result: %{report: report}} do
    assert report["version"] == 1
    assert Enum.uniq(fields(JSON.decode!(released("report.json")))) -- fields(report) == []
  end

  test "the recorded annotations are read", %{project: project} do
    # Nothing but `ebin` has these modules, and their source is elsewhere.
    %{report: report} = check(new(%{}), ["--ebin", Path.join(project, "ebin")])
    assert report["problems"] == []

    assert [%{"function" => "wrong/0", "code" => "bad-argument", "severity" => "error"}] =
             of_released_codes(report)
  end

  test "every code is still known" do
    assert String.split(released("codes.txt")) -- Melix.Native.code_names() == []
  end

  test "the flags and the exit statuses", %{project: project} do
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
