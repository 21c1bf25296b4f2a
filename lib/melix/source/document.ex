defmodule Melix.Source.Document do
  @moduledoc false
  # The statements of a source file that are asked for, parsed so that literals keep their positions.
  # A file that cannot be read or parsed is a document with no code.

  alias Melix.Diagnostic
  alias Melix.Source.{Extent, Statement, Text, Tree}

  @enforce_keys [:path, :text]
  defstruct [:path, :text, :code, by_line: %{}]

  @type t :: %__MODULE__{
          path: String.t(),
          text: Text.t(),
          code: Macro.t(),
          by_line: %{optional(integer()) => [Macro.t()]}
        }

  @type texts :: %{optional(String.t()) => String.t()}
  @type comment :: %{:line => pos_integer(), :text => String.t(), optional(atom()) => term()}

  @quiet if Version.match?(System.version(), ">= 1.16.0"),
           do: [emit_warnings: false],
           else: [warnings: false]

  # Text at the margin of a heredoc looks like the end of a statement, so a few more are tried.
  @guesses 3

  @doc "All of a file's code, with columns, and with literals as themselves."
  @spec parse_plainly(String.t()) :: {:ok, Macro.t()} | {:error, term()}
  def parse_plainly(source), do: Code.string_to_quoted(source, [columns: true] ++ @quiet)

  @doc "Parses the statements around these lines, or all of the file if it must."
  @spec read(String.t(), [pos_integer()] | :all, texts()) :: t()
  def read(path, lines, texts) do
    source = source(path, texts)
    text = Text.new(source)

    code =
      cond do
        Path.extname(path) in [".erl", ".hrl", ".xrl", ".yrl"] -> nil
        lines == :all -> parse(source, 1)
        true -> statements(text, Enum.sort(lines), 0) || parse(source, 1)
      end

    by_line = code |> Tree.nodes() |> Enum.group_by(&Tree.line/1)
    %__MODULE__{path: path, text: text, code: code, by_line: by_line}
  end

  @doc "A file's lines, code and comments; none if it has changed so that it does not parse."
  @spec comments(String.t(), texts()) :: {Text.t(), Macro.t(), [comment()]}
  def comments(path, texts) do
    source = source(path, texts)
    options = [token_metadata: true, literal_encoder: &{:ok, {:__block__, &2, [&1]}}]

    case Code.string_to_quoted_with_comments(source, options ++ @quiet) do
      {:ok, code, comments} -> {Text.new(source), code, comments}
      {:error, _reason} -> {Text.new(""), nil, []}
    end
  rescue
    _error -> {Text.new(""), nil, []}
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

  @spec source(String.t(), texts()) :: String.t()
  defp source(path, texts) do
    # This validates UTF-8 many times faster than `String.valid?/1`.
    with {:ok, bytes} <- with(:error <- Map.fetch(texts, path), do: File.read(path)),
         text when is_binary(text) <- :unicode.characters_to_binary(bytes) do
      String.trim_leading(text, "\uFEFF")
    else
      _unreadable -> ""
    end
  end

  # `nil` if the layout misleads. The lines up to `done` have been parsed.
  @spec statements(Text.t(), [pos_integer()], non_neg_integer()) :: [Macro.t()] | nil
  defp statements(_text, [], _done), do: []
  defp statements(text, [line | lines], done) when line <= done, do: statements(text, lines, done)

  defp statements(text, [line | lines], done) do
    with true <- Text.has_line?(text, line),
         first when first > done <- Statement.first_line(text, line),
         {code, last} <- statement(text, first, line, @guesses),
         later when later != nil <- statements(text, lines, last) do
      [code | later]
    else
      _misled -> nil
    end
  end

  @spec statement(Text.t(), pos_integer(), pos_integer(), integer()) ::
          {Macro.t(), pos_integer()} | nil
  defp statement(_text, _first, _from, 0), do: nil

  defp statement(text, first, from, guesses) do
    last = Statement.last_line(text, first, from)

    case parse(Enum.map_join(first..last, &(Text.line(text, &1) <> "\n")), first) do
      nil -> statement(text, first, last + 1, guesses - 1)
      code -> {code, last}
    end
  end

  @spec parse(String.t(), pos_integer()) :: Macro.t()
  defp parse(source, first_line) do
    options = [columns: true, token_metadata: true, literal_encoder: &Tree.encode_literal/2]

    case Code.string_to_quoted(source, [line: first_line] ++ options ++ @quiet) do
      {:ok, code} -> code
      {:error, _reason} -> nil
    end
  rescue
    # The parser raises on some bad escapes, and on atoms that are too long.
    _error -> nil
  end
end
