defmodule Melix.Source.Document do
  @moduledoc false
  # A source file, parsed so that literals keep their positions. One that cannot be read or parsed
  # is a document with no code.

  alias Melix.Diagnostic
  alias Melix.Source.{Extent, Text, Tree}

  @enforce_keys [:path, :text]
  defstruct [:path, :text, :code, by_line: %{}]

  @type t :: %__MODULE__{
          path: String.t(),
          text: Text.t(),
          code: Macro.t(),
          by_line: %{optional(integer()) => [Macro.t()]}
        }

  @type comment :: %{:line => pos_integer(), :text => String.t(), optional(atom()) => term()}

  @quiet if Version.match?(System.version(), ">= 1.16.0"),
           do: [emit_warnings: false],
           else: [warnings: false]

  @spec read(String.t()) :: t()
  def read(path) do
    source = source(path)
    code = if Path.extname(path) in [".erl", ".hrl", ".xrl", ".yrl"], do: nil, else: parse(source)
    by_line = code |> Tree.nodes() |> Enum.group_by(&Tree.line/1)
    %__MODULE__{path: path, text: Text.new(source), code: code, by_line: by_line}
  end

  @doc "A file's lines and comments; no comments if it has changed so that it does not parse."
  @spec comments(String.t()) :: {Text.t(), [comment()]}
  def comments(path) do
    source = source(path)

    case Code.string_to_quoted_with_comments(source, @quiet) do
      {:ok, _code, comments} -> {Text.new(source), comments}
      {:error, _reason} -> {%{}, []}
    end
  rescue
    _error -> {%{}, []}
  end

  @doc "The nodes whose own token is on this line, outermost first."
  @spec on_line(t(), integer()) :: [Macro.t()]
  def on_line(_document, 0), do: []
  def on_line(document, line), do: Map.get(document.by_line, line, [])

  @spec location(t(), Extent.t()) :: Diagnostic.location()
  def location(%__MODULE__{path: path, text: text}, {{line, column}, {end_line, end_column}}) do
    %{
      file: path,
      line: line,
      column: Text.character_column(text, {line, column}),
      end_line: end_line,
      end_column: Text.character_column(text, {end_line, end_column})
    }
  end

  @doc "A place without an end. With column zero, it is where the line's text starts."
  @spec point(t(), non_neg_integer(), non_neg_integer()) :: Diagnostic.location()
  def point(%__MODULE__{path: path, text: text}, line, column) do
    line = max(line, 1)
    column = if column > 0, do: column, else: Text.indentation(text, line) + 1
    %{file: path, line: line, column: column, end_line: nil, end_column: nil}
  end

  @spec source(String.t()) :: String.t()
  defp source(path) do
    case File.read(path) do
      {:ok, bytes} -> if String.valid?(bytes), do: String.trim_leading(bytes, "\uFEFF"), else: ""
      {:error, _reason} -> ""
    end
  end

  @spec parse(String.t()) :: Macro.t()
  defp parse(source) do
    options = [columns: true, token_metadata: true, literal_encoder: &Tree.encode_literal/2]

    case Code.string_to_quoted(source, options ++ @quiet) do
      {:ok, code} -> code
      {:error, _reason} -> nil
    end
  rescue
    # The parser raises on some bad escapes, and on atoms that are too long.
    _error -> nil
  end
end
