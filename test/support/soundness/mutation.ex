defmodule Melix.Test.Soundness.Mutation do
  @moduledoc """
  Code as a tree with the places where it can go wrong. A tree is text, a list of trees, or:

    * `{:expression, type, scope, tree}`, which may become a variable, or an expression of a near type
    * `{:choice, text, others}`: a module, a key or a test, which may become another
    * `{:optional, tree}`: a clause, which may be dropped
  """

  alias Melix.Test.Soundness.{Expressions, Scope, Types}

  def text(tree) when is_binary(tree), do: tree
  def text(trees) when is_list(trees), do: Enum.map_join(trees, &text/1)
  def text({:expression, _type, _scope, tree}), do: text(tree)
  def text({:choice, text, _others}), do: text
  def text({:optional, tree}), do: text(tree)

  @doc "Changes one place."
  def mutate(tree) do
    {mutant, _left} = change(tree, :rand.uniform(places(tree)))
    mutant
  end

  defp places(tree) when is_binary(tree), do: 0
  defp places(trees) when is_list(trees), do: trees |> Enum.map(&places/1) |> Enum.sum()
  defp places({:expression, _type, _scope, tree}), do: 1 + places(tree)
  defp places({:choice, _text, _others}), do: 1
  defp places({:optional, tree}), do: 1 + places(tree)

  defp change(tree, left) when is_binary(tree) or left <= 0, do: {tree, left}
  defp change(trees, left) when is_list(trees), do: Enum.map_reduce(trees, left, &change/2)
  defp change(place, 1), do: {replacement(place), 0}
  defp change({:expression, _type, _scope, tree}, left), do: change(tree, left - 1)
  defp change({:choice, text, _others}, left), do: {text, left - 1}
  defp change({:optional, tree}, left), do: change(tree, left - 1)

  defp replacement({:optional, _tree}), do: ""
  defp replacement({:choice, text, others}), do: Enum.random(Enum.reject(others, &(&1 == text)))

  # Elixir itself refuses another literal beside `<>`.
  defp replacement({:expression, :binary, scope, _tree}),
    do: ["(_ = ", other(:binary, scope), ")"]

  defp replacement({:expression, type, scope, _tree}), do: other(type, scope)

  defp other(type, scope) do
    if :rand.uniform(3) == 1 and not match?({:box, _elem}, type),
      do: scope.variables |> Enum.random() |> elem(0),
      else: type |> Types.near(Scope.leaves(scope)) |> Expressions.of(scope, 1)
  end
end
