defmodule Melix.Source.Statement do
  @moduledoc false
  # Guesses from a file's layout which lines make up one statement, such as a `def` or an attribute,
  # so that they can be parsed alone. The parser confirms a guess: half a statement does not parse.

  alias Melix.Source.Text

  # A line that starts with one of these goes on from the line above.
  @joining_words ~w(do end else rescue catch after when and or in not)

  # And so does the line below one that ends with one of these.
  @open_endings ~w(, \( [ { < > | : = + - * / \\ & ^ ~ .) ++
                  [" when", " and", " or", " in", " not"]

  @doc "The nearest line, at or above this one, that starts a statement."
  @spec first_line(Text.t(), pos_integer()) :: pos_integer()
  def first_line(text, line) when line > 1 do
    if starts?(code(text, line)) and not open?(text, line - 1),
      do: line,
      else: first_line(text, line - 1)
  end

  def first_line(_text, _line), do: 1

  @doc "The first line, at or below `from`, on which the statement that starts on `first` may end."
  @spec last_line(Text.t(), pos_integer(), pos_integer()) :: pos_integer()
  def last_line(text, first, from), do: scan(text, depth(Text.line(text, first)), from, from + 1)

  @spec scan(Text.t(), non_neg_integer(), pos_integer(), pos_integer()) :: pos_integer()
  defp scan(text, depth, last, next) do
    line = Text.line(text, next)
    code = code(text, next)

    cond do
      not Text.has_line?(text, next) -> last
      code == "" -> scan(text, depth, last, next + 1)
      depth(line) > depth -> scan(text, depth, next, next + 1)
      starts?(code) -> last
      depth(line) < depth and word(code) in @joining_words -> last
      true -> scan(text, depth, next, next + 1)
    end
  end

  @spec starts?(String.t()) :: boolean()
  defp starts?("@" <> _attribute), do: true

  defp starts?(<<first, _rest::binary>> = code) when first in ?a..?z or first in ?A..?Z,
    do: word(code) not in @joining_words

  defp starts?(_code), do: false

  # Any `#` may start a comment, so the code may end before each of them.
  @spec open?(Text.t(), integer()) :: boolean()
  defp open?(text, line) when line > 0 do
    case code(text, line) do
      "" -> open?(text, line - 1)
      code -> code |> String.split("#") |> Enum.any?(&ends_open?(String.trim_trailing(&1)))
    end
  end

  defp open?(_text, _line), do: false

  @spec ends_open?(String.t()) :: boolean()
  defp ends_open?(code), do: String.ends_with?(code, @open_endings)

  # Empty for a blank line or a comment.
  @spec code(Text.t(), pos_integer()) :: String.t()
  defp code(text, number) do
    case String.trim_leading(Text.line(text, number)) do
      "#" <> _comment -> ""
      code -> code
    end
  end

  @spec word(String.t()) :: String.t()
  defp word(<<next, rest::binary>>) when next in ?a..?z or next == ?_, do: <<next>> <> word(rest)
  defp word(_other), do: ""

  @spec depth(String.t()) :: non_neg_integer()
  defp depth(<<blank, rest::binary>>) when blank in [?\s, ?\t], do: depth(rest) + 1
  defp depth(_code), do: 0
end
