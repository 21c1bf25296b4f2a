defmodule Melix.Check do
  @moduledoc false
  # Checks applications: from their beams to a report, through ignore comments, each project's
  # severities and its baseline.

  alias Melix.{Baseline, Diagnostic, Error, Paths, Project, Report, Settings}
  alias Melix.Check.{Causes, Outcome, Request}

  defstruct strict_ebins: [],
            paths: [],
            threads: nil,
            force?: false,
            coverage?: false,
            notes_absent_modules?: false,
            merges_causes?: true,
            write_baseline?: false

  @typedoc "How to check. With `paths`, only what is under them is reported."
  @type t :: %__MODULE__{
          strict_ebins: [String.t()],
          paths: [String.t()],
          threads: pos_integer() | nil,
          force?: boolean(),
          coverage?: boolean(),
          notes_absent_modules?: boolean(),
          merges_causes?: boolean(),
          write_baseline?: boolean()
        }

  # A project's report before paths and the baseline narrow it, and the files that it covers.
  @typep found :: %{project: Project.t(), report: Report.t(), sources: [String.t()]}

  @spec run(Project.t(), t()) :: Report.t()
  def run(%Project{} = project, %__MODULE__{} = check), do: run_all([project], check)

  @doc "One report for all the applications of an umbrella."
  @spec run_all([Project.t()], t()) :: Report.t()
  def run_all(projects, %__MODULE__{} = check) do
    found = Enum.map(projects, &find(&1, check))
    Enum.each(check.paths, &holds_source!(&1, found))

    case Enum.map(found, &narrow(&1, check)) do
      [] -> Error.abort("the umbrella has no applications; add one under its apps_path")
      [first | others] -> Enum.reduce(others, first, &Report.merge(&2, &1))
    end
  end

  @spec find(Project.t(), t()) :: found()
  defp find(project, check) do
    started = System.monotonic_time(:millisecond)
    {signatures, notices} = Request.own_signatures!(project)
    %{report: report, sources: sources} = Outcome.get(project, check, signatures)

    report = %{
      report
      | diagnostics:
          report.diagnostics |> Settings.apply_severities(project.settings) |> Diagnostic.sort(),
        notices: notices ++ report.notices,
        stats: %{report.stats | ms: max(System.monotonic_time(:millisecond) - started, 0)},
        coverage: if(check.coverage?, do: report.coverage)
    }

    %{project: project, report: report, sources: sources}
  end

  # "No findings" must not be said of code that was never looked at. Where a module could not be
  # read, that may be the reason, and the report says so.
  @spec holds_source!(String.t(), [found()]) :: :ok
  defp holds_source!(path, found) do
    spellings = Paths.spellings(path)

    accounted_for? = fn %{report: report, sources: sources} ->
      places = Enum.flat_map(report.diagnostics, &Diagnostic.places/1)
      files = sources ++ Enum.map(places, & &1.file)
      report.problems != [] or Enum.any?(files, &Paths.under?(&1, spellings))
    end

    if Enum.any?(found, accounted_for?) do
      :ok
    else
      Error.abort(
        "#{Path.relative_to_cwd(path)} holds no source that was checked; name one that " <>
          "MIX_ENV=#{Mix.env()} compiles and that is not among the exclude_paths"
      )
    end
  end

  @spec narrow(found(), t()) :: Report.t()
  defp narrow(%{project: project, report: report, sources: sources}, check) do
    paths = Enum.flat_map(check.paths, &Paths.spellings/1)
    wanted? = &(paths == [] or Paths.under?(&1, paths))

    diagnostics =
      Enum.filter(report.diagnostics, fn diagnostic ->
        Enum.any?(Diagnostic.places(diagnostic), &wanted?.(&1.file))
      end)

    coverage = report.coverage && Enum.filter(report.coverage, &wanted?.(&1.file))
    report = %{report | diagnostics: diagnostics, coverage: coverage}

    report =
      if check.write_baseline?,
        do: Baseline.record!(report, project, sources, wanted?),
        else: Baseline.subtract!(report, project, sources, wanted?)

    if check.merges_causes?,
      do: %{report | diagnostics: Causes.merge(report.diagnostics)},
      else: report
  end
end
