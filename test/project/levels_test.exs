defmodule Melix.Project.LevelsTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  @risk """
  defmodule Users do
    @spec find(term()) :: %{name: term()} | nil
    def find(id), do: Process.get(id)
    def name(id), do: find(id).name
  end
  """

  @others """
  defmodule Words do
    @spec count() :: integer()
    def count, do: :many
    def shout, do: String.upcase(42)
  end
  """

  defp levels(result), do: Enum.map(result.report["diagnostics"], & &1["level"])

  test "the text puts bugs first, and counts what the level leaves out" do
    project = new(%{"lib/users.ex" => @risk, "lib/words.ex" => @others})

    assert mix(project, ~w(melix.check)).out =~
             ~r/level: bug\n.*level: drift\n\nMelix: 2 warnings in 2 modules; 1 risk left out/s

    assert mix(project, ~w(melix.check --level bug)).out =~
             ~r/1 warning .*1 drift left .*1 risk left/

    assert levels(check(project, ~w(--level risk))) == ~w(risk drift bug)

    assert %{status: 0, stats: %{"hidden_risks" => 1}, report: %{"suppressed" => _listed}} =
             check(project, ~w(lib/users.ex --show-suppressed))

    assert mix(project, ~w(help melix.check)).out =~ "--level"
  end

  test "the compiler obeys the setting, and the flag overrides it" do
    assert %{status: 0} =
             mix(new(%{"lib/users.ex" => @risk}, hook()), ~w(compile --warnings-as-errors))

    project = new(%{"lib/users.ex" => @risk}, hook() ++ [melix: [level: :risk]])
    assert %{status: 1, err: err} = mix(project, ~w(compile --warnings-as-errors))
    assert err =~ "= level: risk"
    assert %{status: 0} = check(project, ~w(--level drift))
  end

  test "each application of an umbrella has its own level" do
    child = [build_path: "../../_build", deps: []]

    project =
      new(%{
        "mix.exs" => mix_exs(app: nil, apps_path: "apps"),
        "apps/users/mix.exs" => mix_exs([app: :users, melix: [level: :risk]] ++ child),
        "apps/users/lib/users.ex" => @risk,
        "apps/words/mix.exs" => mix_exs([app: :words, melix: [level: :bug]] ++ child),
        "apps/words/lib/words.ex" => @others
      })

    result = check(project)
    assert {levels(result), result.stats["hidden_drifts"]} == {~w(risk bug), 1}
  end
end
