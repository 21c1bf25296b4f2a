defmodule Melix.Check do
  @moduledoc false
  # Checks applications: from their beams to a report, through ignore comments, each project's
  # severities, its baseline and its level, in that order.

  alias Melix.{Baseline, Diagnostic, Error, Levels, Paths, Project, Report, Settings}
  alias Melix.Check.{Causes, Ignores, Outcome, Request}

  defstruct strict_ebins: [],
            paths: [],
            threads: nil,
            level: nil,
            shows_suppressed?: false,
            force?: false,
            coverage?: false,
            notes_absent_modules?: false,
            merges_causes?: true,
            write_baseline?: false

  @typedoc """
  How to check. With `paths`, only what is under them is reported. Without a `level`, each project's
  setting holds.
  """
  @type t :: %__MODULE__{
          strict_ebins: [String.t()],
          paths: [String.t()],
          threads: pos_integer() | nil,
          level: Diagnostic.level() | nil,
          shows_suppressed?: boolean(),
          force?: boolean(),
          coverage?: boolean(),
          notes_absent_modules?: boolean(),
          merges_causes?: boolean(),
          write_baseline?: boolean()
        }

  @typedoc "A project's report before it is narrowed, and the files that it covers."
  @type found :: %{project: Project.t(), report: Report.t(), sources: [String.t()]}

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
      places = Enum.flat_map(report.diagnostics, &Diagnostic.anchors/1)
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

  @doc "From all that was found in a project to what is reported: paths, baseline, level, merging."
  @spec narrow(found(), t()) :: Report.t()
  def narrow(%{project: project, report: report, sources: sources}, %__MODULE__{} = check) do
    project = %{project | settings: Settings.with_level(project.settings, check.level)}
    paths = Enum.flat_map(check.paths, &Paths.spellings/1)
    wanted? = &(paths == [] or Paths.under?(&1, paths))

    diagnostics =
      Enum.filter(report.diagnostics, fn diagnostic ->
        Enum.any?(Diagnostic.anchors(diagnostic), &wanted?.(&1.file))
      end)

    report = %{
      report
      | diagnostics: diagnostics,
        suppressed: if(check.shows_suppressed?, do: Enum.filter(diagnostics, & &1.suppressed_by)),
        coverage: report.coverage && Enum.filter(report.coverage, &wanted?.(&1.file))
    }

    report =
      if check.write_baseline?,
        do: Baseline.record!(report, project, sources, wanted?),
        else: Baseline.subtract!(report, project, sources, wanted?)

    at_level(report, project.settings, check)
  end

  # What is left out is counted as a later level would report it, with merged findings as one.
  @spec at_level(Report.t(), Settings.t(), t()) :: Report.t()
  defp at_level(report, settings, check) do
    merge = if check.merges_causes?, do: &Causes.merge/1, else: & &1
    found = Enum.reject(report.diagnostics, & &1.suppressed_by)
    {shown, hidden} = Enum.split_with(found, &Levels.shown?(&1, settings))
    {drifts, risks} = Enum.split_with(merge.(hidden), &(&1.level == :drift))

    %{
      report
      | diagnostics: merge.(shown),
        notices: report.notices ++ Ignores.notices(found),
        stats: %{report.stats | hidden_drifts: length(drifts), hidden_risks: length(risks)}
    }
  end
end
