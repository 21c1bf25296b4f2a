defmodule Melix.Diagnostic do
  @moduledoc """
  A finding, pinned to its source, as `Melix.InMemory.check/2` returns it.

  The fields are those of the JSON report, but that `message` is the first sentence alone, and
  `notes` and `hint` follow it. For an argument, `call_line` is the line of its call.
  """

  # It mirrors `Diagnostic` in native/report.

  @enforce_keys [:code, :severity, :message, :location]
  defstruct @enforce_keys ++
              [
                :module,
                :function,
                :hint,
                :related,
                :generated,
                :cause,
                :call_line,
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
  @type cause :: %{
          optional(:helper | :declaration | :type | :dependency | :habit | :value) => String.t()
        }

  @type t :: %__MODULE__{
          cause: cause() | nil,
          code: String.t(),
          severity: :error | :warning,
          module: String.t() | nil,
          function: String.t() | nil,
          message: String.t(),
          notes: [String.t()],
          hint: String.t() | nil,
          location: location(),
          related: label() | nil,
          way: [label()],
          generated: %{by: String.t(), location: location()} | nil,
          call_line: non_neg_integer() | nil
        }

  # Where it points and, for generated code, where the macro was used.
  @doc false
  @spec places(t()) :: [location()]
  def places(%__MODULE__{location: location, generated: nil}), do: [location]
  def places(%__MODULE__{location: location, generated: used}), do: [location, used.location]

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
