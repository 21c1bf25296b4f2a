defmodule Melix.Report do
  @moduledoc false
  # The result of a check. It mirrors `Report` in native/report, which renders it.

  alias Melix.{Diagnostic, Native, Terminal}

  @enforce_keys [:stats]
  defstruct [
    :stats,
    :coverage,
    :suppressed,
    diagnostics: [],
    problems: [],
    notices: [],
    fresh_modules: []
  ]

  @type format :: :text | :coloured_text | :short | :json | :github | :sarif | :remarks

  @type stats :: %{
          modules: non_neg_integer(),
          checked: non_neg_integer(),
          functions: non_neg_integer(),
          skipped: non_neg_integer(),
          ms: non_neg_integer(),
          erlang_modules: non_neg_integer(),
          baselined: non_neg_integer(),
          hidden_drifts: non_neg_integer(),
          hidden_risks: non_neg_integer(),
          signatures_over_budget: non_neg_integer()
        }

  @type coverage :: %{
          module: String.t(),
          file: String.t(),
          strict: boolean(),
          expressions: non_neg_integer(),
          typed: non_neg_integer()
        }

  @typedoc """
  A problem says why some code could not be checked; a notice is no reason to fail. The findings of
  `fresh_modules` were made in this run, and the others come from the cache. `suppressed` and
  `coverage` are `nil` unless they were asked for.
  """
  @type t :: %__MODULE__{
          diagnostics: [Diagnostic.t()],
          suppressed: [Diagnostic.t()] | nil,
          problems: [String.t()],
          notices: [String.t()],
          fresh_modules: [String.t()],
          stats: stats(),
          coverage: [coverage()] | nil
        }

  @spec merge(t(), t()) :: t()
  def merge(%__MODULE__{} = left, %__MODULE__{} = right) do
    %__MODULE__{
      diagnostics: Diagnostic.sort(left.diagnostics ++ right.diagnostics),
      suppressed: left.suppressed && Diagnostic.sort(left.suppressed ++ (right.suppressed || [])),
      problems: Enum.uniq(left.problems ++ right.problems),
      notices: Enum.uniq(left.notices ++ right.notices),
      fresh_modules: left.fresh_modules ++ right.fresh_modules,
      stats: Map.merge(left.stats, right.stats, fn _name, a, b -> a + b end),
      coverage: left.coverage && left.coverage ++ (right.coverage || [])
    }
  end

  @doc "Files are spelt from `directory`."
  @spec render(t(), format(), String.t()) :: String.t()
  def render(%__MODULE__{} = report, format, directory) do
    relative = &Diagnostic.relative_to(&1, directory)
    diagnostics = Enum.map(report.diagnostics, relative)
    suppressed = report.suppressed && Enum.map(report.suppressed, relative)
    report = %{report | diagnostics: diagnostics, suppressed: suppressed}
    Native.unwrap!(Native.render(report, format, directory))
  end

  @doc "The text format for the terminal: in colour if it is one, unless NO_COLOR is set."
  @spec terminal_format() :: :text | :coloured_text
  def terminal_format do
    if IO.ANSI.enabled?() and System.get_env("NO_COLOR", "") == "",
      do: :coloured_text,
      else: :text
  end

  @doc "Prints the problems and the notices on standard error."
  @spec print_remarks(t()) :: :ok
  def print_remarks(%__MODULE__{notices: [], problems: []}), do: :ok

  def print_remarks(%__MODULE__{} = report),
    do:
      Terminal.write(
        :standard_error,
        render(%{report | diagnostics: [], suppressed: nil}, :remarks, ".")
      )

  @spec exit_status(t()) :: 0..2
  def exit_status(%__MODULE__{problems: [_ | _]}), do: 2
  def exit_status(%__MODULE__{diagnostics: [_ | _]}), do: 1
  def exit_status(%__MODULE__{}), do: 0
end
