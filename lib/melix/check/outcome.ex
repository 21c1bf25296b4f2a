defmodule Melix.Check.Outcome do
  @moduledoc false
  # What the check of one application found, after ignore comments: at every level, and with the
  # suppressed findings. It is the last run's if the request is the same and no file has changed.

  alias Melix.{Check, Native, Project, Report, Signatures}
  alias Melix.Check.{Answer, Ignores, Manifest, Pins, Progress, Request}

  @typedoc "`sources` are the files that the report covers."
  @type t :: %{report: Report.t(), sources: [String.t()]}

  @typedoc "An outcome, and what it holds for."
  @type kept :: %{question: question(), stamps: binary(), outcome: t()}

  @typedoc "The request, and the project's own signatures."
  @type question :: {Request.t(), [Native.signature()]}

  @first_run "melix: checking every module, since this is the first run; later runs check only " <>
               "what has changed"

  @spec get(Project.t(), Check.t(), [Native.signature()]) :: t()
  def get(%Project{manifest: path} = project, %Check{} = check, signatures) do
    question = {Request.new(project, check), signatures}
    manifest = if check.force?, do: Manifest.empty(), else: Manifest.read(path)
    run = fn -> run(question, manifest, path) end

    cond do
      outcome = unchanged(manifest.last, question) -> outcome
      manifest.cache != "" or path == nil or check.force? -> run.()
      true -> Progress.announcing(@first_run, 1000, run)
    end
  end

  @doc "The check's outcome, from the driver's answer and its pinned findings."
  @spec new(Answer.t(), Pins.t()) :: t()
  def new(answer, pins) do
    report = %Report{
      diagnostics: Ignores.silence(Pins.diagnostics(pins, answer), Pins.comments(pins)),
      problems: answer.problems,
      notices: answer.notices,
      stats: answer.stats,
      coverage: answer.coverage,
      fresh_modules: Enum.flat_map(answer.files, & &1.fresh_modules)
    }

    %{report: report, sources: answer.sources}
  end

  @spec unchanged(kept() | nil, question()) :: t() | nil
  defp unchanged(%{question: question, stamps: stamps, outcome: outcome}, question),
    do: if(Native.unchanged?(stamps), do: outcome)

  defp unchanged(_last, _question), do: nil

  @spec run(question(), Manifest.t(), String.t() | nil) :: t()
  defp run({request, signatures} = question, manifest, path) do
    {answer, cache, stamps} =
      Native.unwrap!(Native.check(request, Signatures.bundled() ++ signatures, manifest.cache))

    pins = Pins.update(manifest.pins, answer.files)
    outcome = new(answer, pins)
    last = stamps && %{question: question, stamps: stamps, outcome: from_cache(outcome)}
    next = %{cache: cache || manifest.cache, pins: pins, last: last}
    if next != manifest, do: Manifest.write(path, next)
    outcome
  end

  @spec from_cache(t()) :: t()
  defp from_cache(%{report: report} = outcome),
    do: %{outcome | report: %{report | fresh_modules: [], stats: %{report.stats | checked: 0}}}
end
