defmodule Melix.Diagnostic do
  @moduledoc """
  A finding, pinned to its source, as `Melix.InMemory.check/2` returns it.

  The fields are those of the JSON report, but that `message` is the first sentence alone, and
  `notes` and `hint` follow it. For an argument, `call_line` is the line of its call.

  Its `level` says how much evidence stands behind it:

    * `:bug` - there is evidence that a run fails
    * `:drift` - a declaration and its code disagree, or code is dead, and no run is shown to fail
    * `:risk` - the types allow a failure, with no evidence that the value arrives
  """

  # It mirrors `Diagnostic` in native/report.

  @enforce_keys [:code, :severity, :level, :message, :location]
  defstruct @enforce_keys ++
              [
                :module,
                :function,
                :hint,
                :related,
                :generated,
                :cause,
                :call_line,
                :declared_at,
                :former_code,
                :suppressed_by,
                in_strict_module: false,
                places: [],
                notes: [],
                way: []
              ]

  @typedoc "Lines and columns count from 1. The end is exclusive."
  @type location :: %{
          file: String.t(),
          line: pos_integer(),
          column: pos_integer(),
          end_line: pos_integer() | nil,
          end_column: pos_integer() | nil
        }

  @type label :: %{label: String.t(), location: location()}

  @typedoc "What findings with one cause share. It is not in the JSON report."
  @type cause :: %{optional(:declaration | :origin) => String.t()}

  @type level :: :bug | :drift | :risk

  @typedoc """
  Some fields serve Melix itself, and are not in the JSON report: `former_code` is the code that an
  earlier release gave the finding, and `declared_at` is a contradicted declaration at which an
  ignore comment may stand.
  """
  @type t :: %__MODULE__{
          cause: cause() | nil,
          code: String.t(),
          severity: :error | :warning,
          level: level(),
          in_strict_module: boolean(),
          suppressed_by: String.t() | nil,
          former_code: String.t() | nil,
          declared_at: location() | nil,
          module: String.t() | nil,
          function: String.t() | nil,
          message: String.t(),
          notes: [String.t()],
          hint: String.t() | nil,
          location: location(),
          places: [location()],
          related: label() | nil,
          way: [label()],
          generated: %{by: String.t(), location: location()} | nil,
          call_line: non_neg_integer() | nil
        }

  # Where it points and, for generated code, where the macro was used.
  @doc false
  @spec anchors(t()) :: [location()]
  def anchors(%__MODULE__{location: location, generated: nil}), do: [location]
  def anchors(%__MODULE__{location: location, generated: used}), do: [location, used.location]

  # Generated code belongs to the place that uses the macro, which is always the project's own.
  @doc false
  @spec own_place(t()) :: location()
  def own_place(%__MODULE__{location: location, generated: nil}), do: location
  def own_place(%__MODULE__{generated: used}), do: used.location

  # The codes by which an ignore comment or a baseline entry may name it.
  @doc false
  @spec codes(t()) :: [String.t()]
  def codes(%__MODULE__{code: code, former_code: nil}), do: [code]
  def codes(%__MODULE__{code: code, former_code: former}), do: [former, code]

  @doc false
  @spec sort([t()]) :: [t()]
  def sort(diagnostics) do
    Enum.sort_by(diagnostics, &{&1.location.file, &1.location.line, &1.location.column, &1})
  end

  # Spells its files from `directory`, where they are inside it.
  @doc false
  @spec relative_to(t(), String.t()) :: t()
  def relative_to(%__MODULE__{related: related, generated: generated} = diagnostic, directory) do
    %{
      diagnostic
      | location: relative(diagnostic.location, directory),
        places: Enum.map(diagnostic.places, &relative(&1, directory)),
        related: related && %{related | location: relative(related.location, directory)},
        way:
          for(stop <- diagnostic.way, do: %{stop | location: relative(stop.location, directory)}),
        generated: generated && %{generated | location: relative(generated.location, directory)}
    }
  end

  @spec relative(location(), String.t()) :: location()
  defp relative(location, directory),
    do: %{location | file: Path.relative_to(location.file, directory)}
end
