defmodule Melix.Source.Extent do
  @moduledoc false
  # Where a node starts and ends. The parser gives where its own token starts, and little more.

  alias Melix.Source.{Text, Tree}

  @typedoc "The end is exclusive."
  @type t :: {Text.position(), Text.position()}

  @closing %{"(" => ")", "[" => "]", "{" => "}", "<" => ">"}

  # Older parsers put a map at its brace.
  @map_offset elem(Code.string_to_quoted!("%{}", columns: true), 1)[:column] - 1

  @doc "`nil` for a node with no position, such as the text between two interpolations."
  @spec of(Macro.t(), Text.t()) :: t() | nil
  def of(node, text) do
    with {_line, _column} = start <- start(node),
         do: {start, max(start, stop(node, text) || start)}
  end

  @doc "A pipeline or an operator that began on an earlier line is shown from its last part."
  @spec of_expression(Macro.t(), Text.t()) :: t() | nil
  def of_expression({:->, _meta, _args} = clause, text), do: of(clause, text)

  def of_expression(node, text) do
    last_part = last_part(node)

    with {{line, _column}, stop} = whole <- of(node, text) do
      if last_part && elem(last_part, 0) > line, do: {last_part, stop}, else: whole
    end
  end

  @doc "A call without its `do` block."
  @spec of_head(Macro.t(), Text.t()) :: t() | nil
  def of_head({form, meta, [_ | _] = args} = node, text) do
    if Keyword.has_key?(Tree.keywords(List.last(args)), :do),
      do: of({form, Keyword.delete(meta, :end), Enum.drop(args, -1)}, text),
      else: of(node, text)
  end

  def of_head(node, text), do: of(node, text)

  @spec last_part(Macro.t()) :: Text.position() | nil
  defp last_part({:|>, _meta, [_left, stage]}), do: start(stage)
  defp last_part({form, _meta, _items}) when form in [:__block__, :%{}], do: nil
  defp last_part(node), do: position(Tree.meta(node))

  @spec start(Macro.t()) :: Text.position() | nil
  defp start({:__block__, _meta, [first | _rest]}), do: outer_start(first)
  defp start({:__literal__, meta, _value}), do: position(meta)

  defp start({:%{}, meta, _entries}) do
    with {line, column} <- position(meta), do: {line, max(column - @map_offset, 1)}
  end

  # The first child may be the callee, which in `map[key]` stands after the first argument.
  defp start(node) do
    leading = node |> Tree.children() |> Enum.take(2) |> Enum.map(&outer_start/1)
    earliest([position(Tree.meta(node)) | leading])
  end

  @spec outer_start(Macro.t()) :: Text.position() | nil
  defp outer_start(node), do: earliest([start(node) | Enum.map(parentheses(node), &position/1)])

  @spec stop(Macro.t(), Text.t()) :: Text.position() | nil
  defp stop({:__block__, _meta, [_ | _] = items}, text), do: outer_stop(List.last(items), text)

  defp stop(node, text) do
    meta = Tree.meta(node)
    own = position(meta)
    delimiter = meta[:delimiter]

    cond do
      meta[:end] -> past(meta[:end], 3)
      meta[:closing] -> past(meta[:closing], closing_width(node))
      own != nil and is_binary(delimiter) -> quoted_stop(node, delimiter, own, text)
      true -> latest([own && token_stop(node, own, text), last_child_stop(node, text)])
    end
  end

  @spec last_child_stop(Macro.t(), Text.t()) :: Text.position() | nil
  defp last_child_stop(node, text) do
    node |> Tree.children() |> Enum.reverse() |> Enum.find_value(&outer_stop(&1, text))
  end

  @spec outer_stop(Macro.t(), Text.t()) :: Text.position() | nil
  defp outer_stop(node, text) do
    latest([stop(node, text) | Enum.map(parentheses(node), &past(&1[:closing], 1))])
  end

  @spec parentheses(Macro.t()) :: [keyword()]
  defp parentheses({:__block__, meta, _items}), do: [meta | Keyword.get_values(meta, :parens)]
  defp parentheses(node), do: Keyword.get_values(Tree.meta(node), :parens)

  @spec closing_width(Macro.t()) :: pos_integer()
  defp closing_width({:fn, _meta, _clauses}), do: 3
  defp closing_width({:<<>>, _meta, _segments}), do: 2
  defp closing_width(_node), do: 1

  @spec token_stop(Macro.t(), Text.position(), Text.t()) :: Text.position() | nil
  defp token_stop({:__literal__, meta, [value]}, own, text) when is_atom(value) do
    colon? = meta[:format] == :keyword or String.starts_with?(Text.from(text, own), ":")
    Text.advance(own, width(value) + if(colon?, do: 1, else: 0))
  end

  defp token_stop({:__literal__, meta, _value}, own, _text),
    do: Text.advance(own, width(Keyword.get(meta, :token, "")))

  defp token_stop({:__aliases__, meta, [_ | _] = names}, _own, _text),
    do: past(meta[:last], width(List.last(names)))

  defp token_stop({:&, _meta, [index]}, own, _text) when is_integer(index),
    do: Text.advance(own, 1 + width(index))

  defp token_stop({{:., _, [_receiver, name]}, _meta, _args}, own, _text),
    do: Text.advance(own, width(name))

  defp token_stop({:__block__, _meta, _items}, _own, _text), do: nil
  defp token_stop({name, _meta, _args}, own, _text), do: Text.advance(own, width(name))
  defp token_stop(_leaf, _own, _text), do: nil

  @spec width(term()) :: non_neg_integer()
  defp width(token) when is_atom(token), do: String.length(Atom.to_string(token))
  defp width(token) when is_integer(token), do: String.length(Integer.to_string(token))
  defp width(token) when is_binary(token), do: String.length(token)
  defp width(_node), do: 0

  # A string, a charlist, a sigil or a quoted atom.
  @spec quoted_stop(Macro.t(), String.t(), Text.position(), Text.t()) :: Text.position()
  defp quoted_stop(node, delimiter, own, text) do
    meta = Tree.meta(node)
    interpolations = for inner <- Tree.nodes(node), do: past(Tree.meta(inner)[:closing], 1)
    opened = Text.past(text, own, String.slice(delimiter, 0, 1))
    {line, _column} = inside = latest([opened | interpolations])

    closed =
      if String.length(delimiter) == 3,
        do: Text.past_heredoc(text, line, delimiter),
        else: Text.past(text, inside, Map.get(@closing, delimiter, delimiter))

    Text.advance(closed, if(meta[:format] == :keyword, do: 1, else: modifiers(node)))
  end

  @spec modifiers(Macro.t()) :: non_neg_integer()
  defp modifiers({_sigil, _meta, [{:<<>>, _, _parts}, letters]}) when is_list(letters),
    do: length(letters)

  defp modifiers(_node), do: 0

  @spec position(term()) :: Text.position() | nil
  defp position(meta) do
    with line when line > 0 <- Tree.count(meta, :line),
         column when column > 0 <- Tree.count(meta, :column) do
      {line, column}
    else
      _absent -> nil
    end
  end

  @spec past(term(), non_neg_integer()) :: Text.position() | nil
  defp past(meta, width),
    do: with({_line, _column} = at <- position(meta), do: Text.advance(at, width))

  @spec earliest([Text.position() | nil]) :: Text.position() | nil
  defp earliest(positions), do: positions |> Enum.reject(&is_nil/1) |> Enum.min(fn -> nil end)

  @spec latest([Text.position() | nil]) :: Text.position() | nil
  defp latest(positions), do: positions |> Enum.reject(&is_nil/1) |> Enum.max(fn -> nil end)
end
