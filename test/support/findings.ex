defmodule Melix.Test.Findings do
  @moduledoc false
  # Findings that are built by hand, to test what becomes of them whatever the checker's rules are.

  alias Melix.{Check, Diagnostic, Project, Report}

  @doc "A bug on a line of the project's `a.ex`, unless `fields` say otherwise."
  @spec finding(Project.t(), pos_integer(), keyword()) :: Diagnostic.t()
  def finding(project, line, fields \\ []) do
    at = location(project, line)
    base = [code: "bad-match", severity: :warning, level: :bug, message: "line #{line}"]

    struct!(
      Diagnostic,
      base ++ [module: "A", function: "f/1", location: at, places: [at]] ++ fields
    )
  end

  @spec location(Project.t(), pos_integer()) :: Diagnostic.location()
  def location(project, line),
    do: %{file: file(project), line: line, column: 1, end_line: nil, end_column: nil}

  @doc "What a check with these options reports, if this is what it found."
  @spec report(Project.t(), [Diagnostic.t()], keyword()) :: Report.t()
  def report(project, diagnostics, options \\ []) do
    stats = %{baselined: 0, hidden_drifts: 0, hidden_risks: 0}
    report = %Report{diagnostics: diagnostics, stats: stats}
    found = %{project: project, report: report, sources: [file(project)]}
    Check.narrow(found, struct!(Check, options))
  end

  @spec lines(Report.t()) :: [pos_integer()]
  def lines(report), do: Enum.map(report.diagnostics, & &1.location.line)

  defp file(project), do: Path.join(project.root, "a.ex")
end
