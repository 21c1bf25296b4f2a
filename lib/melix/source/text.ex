defmodule Melix.Source.Text do
  @moduledoc false
  # A file's lines. Positions are the parser's: from 1, with columns that count graphemes.

  @type t :: :array.array(String.t())
  @type position :: {line :: pos_integer(), column :: pos_integer()}

  @spec new(String.t()) :: t()
  def new(source), do: :array.from_list(:binary.split(source, "\n", [:global]), "")

  @doc "Empty past the end of the file."
  @spec line(t(), integer()) :: String.t()
  def line(text, number), do: if(number > 0, do: :array.get(number - 1, text), else: "")

  @spec size(t()) :: non_neg_integer()
  def size(text), do: :array.size(text)

  @spec has_line?(t(), pos_integer()) :: boolean()
  def has_line?(text, number), do: number <= :array.size(text)

  @doc "The rest of the line."
  @spec from(t(), position()) :: String.t()
  def from(text, position), do: text |> split(position) |> elem(1)

  @doc "The column in code points, which is what reports count."
  @spec character_column(t(), position()) :: pos_integer()
  def character_column(text, position) do
    {before, _rest} = split(text, position)
    length(String.codepoints(before)) + 1
  end

  @spec indentation(t(), pos_integer()) :: non_neg_integer()
  def indentation(text, number) do
    line = line(text, number)

    if String.trim(line) == "",
      do: 0,
      else: String.length(line) - String.length(String.trim_leading(line))
  end

  @doc "Just past the next `delimiter` that no backslash escapes."
  @spec past(t(), position(), String.t()) :: position()
  def past(text, {line, column} = position, delimiter) do
    case scan(from(text, position), delimiter, column) do
      {:found, next} ->
        {line, next}

      {:end, last} ->
        if has_line?(text, line + 1), do: past(text, {line + 1, 1}, delimiter), else: {line, last}
    end
  end

  @doc "Just past the `delimiter` that ends a heredoc, on a line below this one."
  @spec past_heredoc(t(), pos_integer(), String.t()) :: position()
  def past_heredoc(text, line, delimiter) do
    start = {line + 1, indentation(text, line + 1) + 1}

    if String.starts_with?(from(text, start), delimiter) or not has_line?(text, line + 2),
      do: advance(start, String.length(delimiter)),
      else: past_heredoc(text, line + 1, delimiter)
  end

  @spec advance(position(), non_neg_integer()) :: position()
  def advance({line, column}, width), do: {line, column + width}

  @spec scan(String.t(), String.t(), pos_integer()) :: {:found | :end, pos_integer()}
  defp scan(rest, delimiter, column) do
    case String.next_grapheme(rest) do
      nil -> {:end, column}
      {^delimiter, _rest} -> {:found, column + 1}
      {"\\", escaped} -> scan(elem(String.split_at(escaped, 1), 1), delimiter, column + 2)
      {_other, next} -> scan(next, delimiter, column + 1)
    end
  end

  @spec split(t(), position()) :: {String.t(), String.t()}
  defp split(text, {line, column}), do: text |> line(line) |> String.split_at(column - 1)
end
