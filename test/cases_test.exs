defmodule Melix.CasesTest do
  use ExUnit.Case, async: true

  alias Melix.Test.{Cases, MixProject}

  @directory Path.expand("cases", __DIR__)

  setup_all do
    project = Cases.project(@directory)
    %{project: project, report: Cases.check(project)}
  end

  for name <- Cases.names(@directory) do
    test(name, %{report: report}, do: Cases.assert_marks(@directory, unquote(name), report))
  end

  test "every finding is in a case, and no check fails", %{report: report} do
    Cases.assert_nothing_else(@directory, report)
  end

  test "the findings are the same from the cache, and on one thread", context do
    for arguments <- [[], ~w(--force --threads 1)] do
      again = MixProject.check(context.project, ~w(--no-compile --level risk) ++ arguments)
      assert again.report["diagnostics"] == context.report["diagnostics"]
    end
  end
end
