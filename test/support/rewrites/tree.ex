defmodule Melix.Test.Rewrites.Tree do
  @moduledoc false
  # Reads and changes quoted code by path. A path is a list of indexes into tuples and lists:
  # in `f(a, b)`, which is `{:f, meta, [a, b]}`, the path `[2, 1]` leads to `b`.

  @type path :: [non_neg_integer()]

  @spec at(Macro.t(), path()) :: Macro.t()
  def at(tree, []), do: tree
  def at(tree, [index | path]) when is_list(tree), do: at(Enum.at(tree, index), path)
  def at(tree, [index | path]), do: at(elem(tree, index), path)

  @spec update(Macro.t(), path(), (Macro.t() -> Macro.t())) :: Macro.t()
  def update(tree, [], change), do: change.(tree)

  def update(tree, [index | path], change) when is_list(tree),
    do: List.update_at(tree, index, &update(&1, path, change))

  def update(tree, [index | path], change),
    do: put_elem(tree, index, update(elem(tree, index), path, change))

  @spec put(Macro.t(), path(), Macro.t()) :: Macro.t()
  def put(tree, path, node), do: update(tree, path, fn _old -> node end)

  @doc "Every node of a tree, the outer ones first."
  @spec nodes(Macro.t()) :: [Macro.t()]
  def nodes(tree), do: tree |> Macro.prewalker() |> Enum.to_list()

  @spec block([Macro.t()]) :: Macro.t()
  def block(statements), do: {:__block__, [], statements}

  @spec statements(Macro.t()) :: [Macro.t()]
  def statements({:__block__, _meta, statements}), do: statements
  def statements(statement), do: [statement]

  @spec variable(atom()) :: Macro.t()
  def variable(name), do: {name, [], nil}

  @spec variable?(Macro.t()) :: boolean()
  def variable?(node), do: match?({name, _meta, nil} when is_atom(name), node)

  @doc "The names of the variables that a pattern or an expression mentions."
  @spec variables(Macro.t()) :: [atom()]
  def variables({:@, _meta, _attribute}), do: []
  def variables({:"::", _meta, [value, type]}), do: variables(value) ++ sizes(type)
  def variables({name, _meta, nil}) when name in [:_, :__MODULE__, :__ENV__], do: []
  def variables({name, _meta, nil}), do: [name]
  def variables({callee, _meta, arguments}), do: variables([callee | arguments])
  def variables({left, right}), do: variables([left, right])
  def variables(list) when is_list(list), do: list |> Enum.flat_map(&variables/1) |> Enum.uniq()
  def variables(_literal), do: []

  # In `<<rest::binary-size(n)>>`, `binary` looks like a variable, and only `n` is one.
  defp sizes(type), do: variables(for {:size, _meta, [size]} <- nodes(type), do: size)

  @doc "The source text of a tree, in which a block within a block has been spliced into it."
  @spec print(Macro.t()) :: String.t()
  def print(tree) do
    tree
    |> Macro.postwalk(fn
      {:__block__, _meta, [_, _ | _] = inner} -> block(Enum.flat_map(inner, &statements/1))
      # Old line numbers would decide where the new text breaks.
      node -> Macro.update_meta(node, &Keyword.delete(&1, :line))
    end)
    |> Macro.to_string()
  end
end
