defmodule DeclaredNil.Tree do
  @type t :: %{parent: t() | nil, name: String.t()}

  @spec up(t()) :: t() | nil
  def up(tree), do: tree.parent

  # The first clause has ruled the `nil` out, in a way that the spec of `up/1` cannot say.
  @spec top(t()) :: t()
  def top(%{parent: nil} = tree), do: tree
  def top(tree), do: tree |> up() |> top()

  @spec find([t()], String.t()) :: t() | nil
  def find(trees, name), do: Enum.find(trees, &(&1.name == name))

  def top_of(trees, name), do: top(find(trees, name)) # risk: bad-argument
  def parent_name(tree), do: up(tree).name # risk: bad-match
end
