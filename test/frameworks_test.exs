defmodule Melix.FrameworksTest do
  use ExUnit.Case, async: true

  alias Melix.Test.{Cases, Frameworks, MixProject}

  @directory Path.expand("frameworks/cases", __DIR__)

  setup_all do
    {project, env} = {Cases.project(@directory, Frameworks.config()), Frameworks.env()}
    %{project: project, env: env, report: MixProject.check(project, [], env).report}
  end

  for name <- Cases.names(@directory) do
    test(name, %{report: report}, do: Cases.assert_marks(@directory, unquote(name), report))
  end

  test "every finding is in a case, and no check fails", %{report: report} do
    Cases.assert_nothing_else(@directory, report)
  end

  test "the findings are the same from the cache, and on one thread", context do
    for arguments <- [[], ~w(--force --threads 1)] do
      again = MixProject.check(context.project, ["--no-compile" | arguments], context.env)
      assert again.report["diagnostics"] == context.report["diagnostics"]
    end
  end
end
