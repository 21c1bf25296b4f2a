defmodule Melix.Check do
  @moduledoc false
  # Checks one application: from its beams to a report, through ignore comments, the project's
  # severities and its baseline.

  alias Melix.{Baseline, Diagnostic, Native, Project, Report, Settings}
  alias Melix.Check.{Answer, Ignores, Manifest, Pins, Request}

  defstruct strict_ebins: [],
            paths: [],
            threads: nil,
            force?: false,
            coverage?: false,
            write_baseline?: false

  @typedoc "How to check. With `paths`, only what is under them is reported."
  @type t :: %__MODULE__{
          strict_ebins: [String.t()],
          paths: [String.t()],
          threads: pos_integer() | nil,
          force?: boolean(),
          coverage?: boolean(),
          write_baseline?: boolean()
        }

  @spec run(Project.t(), t()) :: Report.t()
  def run(%Project{} = project, %__MODULE__{} = check) do
    started = System.monotonic_time(:millisecond)
    {answer, diagnostics} = find(project, check)
    wanted? = &(check.paths == [] or under?(&1, check.paths))

    diagnostics =
      diagnostics
      |> Enum.flat_map(&with_severity(&1, project.settings))
      |> Enum.filter(fn diagnostic ->
        Enum.any?(Diagnostic.places(diagnostic), &wanted?.(&1.file))
      end)
      |> Diagnostic.sort()

    report = %Report{
      diagnostics: diagnostics,
      problems: answer.problems,
      notices: answer.notices,
      stats: %{answer.stats | ms: max(System.monotonic_time(:millisecond) - started, 0)},
      coverage: if(check.coverage?, do: Enum.filter(answer.coverage, &wanted?.(&1.file)))
    }

    if check.write_baseline?,
      do: Baseline.record!(report, project, answer.sources, wanted?),
      else: Baseline.subtract!(report, project, answer.sources, wanted?)
  end

  @spec find(Project.t(), t()) :: {Answer.t(), [Diagnostic.t()]}
  defp find(project, check) do
    {cache, pins} = if check.force?, do: Manifest.empty(), else: Manifest.read(project.manifest)

    {answer, next_cache} =
      project
      |> Request.new(check)
      |> Native.check(Request.signatures!(project), cache)
      |> Native.unwrap!()

    next_pins = Pins.update(pins, answer.files)

    if next_cache != nil or next_pins != pins do
      Manifest.write(project.manifest, {next_cache || cache, next_pins})
    end

    pinned = Map.values(next_pins)
    comments = Enum.flat_map(pinned, & &1.comments)
    {answer, pinned |> Enum.flat_map(& &1.diagnostics) |> Ignores.silence(comments)}
  end

  @spec with_severity(Diagnostic.t(), Settings.t()) :: [Diagnostic.t()]
  defp with_severity(diagnostic, settings) do
    case Map.get(settings.severity, diagnostic.code, diagnostic.severity) do
      :off -> []
      severity -> [%{diagnostic | severity: severity}]
    end
  end

  @spec under?(String.t(), [String.t()]) :: boolean()
  defp under?(file, paths) do
    Enum.any?(paths, &List.starts_with?(Path.split(file), Path.split(&1)))
  end
end
