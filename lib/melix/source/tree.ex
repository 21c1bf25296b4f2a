defmodule Melix.Source.Tree do
  @moduledoc false
  # Parsed code in which each literal is `{:__literal__, meta, [value]}`.

  @spec encode_literal(Macro.t(), keyword()) :: {:ok, Macro.t()}
  def encode_literal(value, meta), do: {:ok, {:__literal__, meta, [value]}}

  @doc "What a literal holds. A list or a pair holds further nodes."
  @spec bare(Macro.t()) :: Macro.t()
  def bare({:__literal__, _meta, [value]}), do: value
  def bare(node), do: node

  @spec meta(Macro.t()) :: keyword()
  def meta({_form, meta, _args}), do: meta
  def meta(_other), do: []

  @doc "The line of the node's own token; zero if it has none."
  @spec line(Macro.t()) :: non_neg_integer()
  def line(node), do: count(meta(node), :line)

  @doc "A line or a column in metadata; zero if there is none."
  @spec count(term(), atom()) :: non_neg_integer()
  def count([{key, count} | _rest], key) when is_integer(count) and count > 0, do: count
  def count([_other | rest], key), do: count(rest, key)
  def count(_none, _key), do: 0

  @spec children(Macro.t()) :: [Macro.t()]
  def children({form, _meta, args}) when is_tuple(form) and is_list(args), do: [form | args]
  def children({_form, _meta, args}) when is_list(args), do: args
  def children({left, right}), do: [left, right]
  def children(items) when is_list(items), do: items
  def children(_leaf), do: []

  @doc "Every node with metadata, outermost first. It stays out of those that `enter?` refuses."
  @spec nodes(Macro.t(), (Macro.t() -> boolean())) :: [Macro.t()]
  def nodes(code, enter? \\ fn _node -> true end), do: collect(code, [], enter?)

  @doc "A keyword list, written with or without brackets, or the blocks of `do ... end`."
  @spec keywords(Macro.t()) :: keyword(Macro.t())
  def keywords(node) do
    items = bare(node)

    for item <- if(is_list(items), do: items, else: []),
        {key, value} <- [bare(item)],
        name = bare(key),
        is_atom(name),
        do: {name, value}
  end

  @doc "The arguments before the trailing keyword lists, and those as one list."
  @spec split_options([Macro.t()]) :: {[Macro.t()], keyword(Macro.t())}
  def split_options(args) do
    {options, front} = args |> Enum.reverse() |> Enum.split_while(&(keywords(&1) != []))
    {Enum.reverse(front), Enum.flat_map(options, &keywords/1)}
  end

  @doc "The node as the compiler sees it first: without a pipe, and without parentheses."
  @spec direct(Macro.t()) :: Macro.t()
  def direct({:|>, _meta, [left, {call, meta, args}]}) when is_list(args),
    do: {call, meta, [left | args]}

  def direct({:|>, _meta, [left, {call, meta, _no_parentheses}]}), do: {call, meta, [left]}
  def direct({:__block__, _meta, [only]}), do: direct(only)
  def direct(node), do: node

  @doc "The segments of an alias, as text; none for any other node."
  @spec alias_names(Macro.t()) :: [String.t()]
  def alias_names({:__aliases__, _meta, [_ | _] = names}),
    do: for(name <- names, is_atom(name), do: Atom.to_string(name))

  def alias_names(_other), do: []

  @spec collect(Macro.t(), [Macro.t()], (Macro.t() -> boolean())) :: [Macro.t()]
  defp collect(node, later, enter?) do
    children = if enter?.(node), do: children(node), else: []
    rest = List.foldr(children, later, &collect(&1, &2, enter?))
    if match?({_form, _meta, _args}, node), do: [node | rest], else: rest
  end
end
