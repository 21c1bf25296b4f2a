defmodule Melix.Test.Soundness.Mutation do
  @moduledoc """
  Code as a tree with the places where it can go wrong. A tree is text, a list of trees, or:

    * `{:expression, type, scope, tree}`, which may become a variable, or an expression of a near type
    * `{:choice, text, others}`: a module, a key, a test or a function, which may become another
    * `{:optional, tree}`: a clause or an argument, which may be dropped
    * `{:either, tree, tree}`: the two sides of an `or`, which may change places
    * `{:form, name, tree}`, which names the places in it, down to the next expression
  """

  alias Melix.Test.Soundness.{Expressions, Scope, Types}

  def text(tree) when is_binary(tree), do: tree
  def text(trees) when is_list(trees), do: Enum.map_join(trees, &text/1)
  def text({:choice, text, _others}), do: text
  def text({:either, left, right}), do: text([left, " or ", right])
  def text(wrapper), do: text(inside(wrapper))

  @doc "Changes one place, and names its form. Each form in the tree is as likely as any other."
  def mutate(tree) do
    {form, places} = tree |> places([], :expression) |> Enum.group_by(&elem(&1, 0)) |> pick()
    {_form, path} = Enum.random(places)
    {form, change(tree, Enum.reverse(path), form)}
  end

  defp pick(groups), do: groups |> Enum.sort() |> Enum.random()

  defp inside(wrapper), do: elem(wrapper, tuple_size(wrapper) - 1)

  defp places(tree, path, form) do
    case tree do
      text when is_binary(text) ->
        []

      trees when is_list(trees) ->
        for {one, index} <- Enum.with_index(trees),
            place <- places(one, [index | path], form),
            do: place

      {:form, name, inner} ->
        places(inner, [:inside | path], name)

      {:optional, inner} ->
        [{form, path} | places(inner, [:inside | path], form)]

      {:expression, type, _scope, inner} ->
        forged = if abstract?(type), do: [{:forging, path}], else: []
        [{form, path} | forged] ++ places(inner, [:inside | path], :expression)

      _leaf ->
        [{form, path}]
    end
  end

  defp abstract?(type), do: type == :elem or match?({:state, _path}, type)

  defp change(_place, [], :forging), do: Enum.random(["(3 - 1)", "~D[2020-01-01]"])
  defp change(place, [], _form), do: replacement(place)

  defp change(wrapper, [:inside | path], form), do: change(inside(wrapper), path, form)

  defp change(trees, [index | path], form),
    do: List.update_at(trees, index, &change(&1, path, form))

  defp replacement({:optional, _tree}), do: ""
  defp replacement({:either, left, right}), do: {:either, right, left}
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
