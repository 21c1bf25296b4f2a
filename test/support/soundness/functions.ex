defmodule Melix.Test.Soundness.Functions do
  @moduledoc """
  The functions of a program, each with its mutants. A function may call those above it.

  A *signature* is a name, the parameters and the result. An overloaded function has two.
  """

  import Melix.Test.Soundness.Expressions, only: [of: 3]

  alias Melix.Test.Soundness.{Mutation, Scope, Types}

  @functions 6
  @mutants 6

  def units(scope, root) do
    {units, _scope} =
      Enum.flat_map_reduce(1..@functions, scope, fn number, scope ->
        inner = Enum.reduce(1..Enum.random(2..4), maybe_polymorphic(scope), &add_param/2)
        kind = Enum.random([:plain, :plain, :recursive, :overloaded])
        {signatures, body} = function(kind, "f#{number}", inner, Enum.random(1..3))
        mutants = for n <- 1..@mutants, do: mutant(signatures, body, inner, n)

        units =
          for {change, signatures, code} <- [{nil, signatures, body} | mutants] do
            calls = for one <- signatures, elem <- Scope.elems(scope), do: {root, at(one, elem)}
            %{text: text(signatures, code), change: change, calls: calls}
          end

        {units, %{scope | functions: signatures ++ scope.functions}}
      end)

    units
  end

  defp function(:plain, name, scope, depth) do
    result = result(scope)
    {[{name, scope.variables, result}], of(result, scope, depth)}
  end

  defp function(:recursive, name, scope, depth) do
    [item, result] = [Types.random(1, Scope.leaves(scope)), result(scope)]
    {list, outer} = Scope.bind(scope, {:list, item})
    {[head, tail, rest], inner} = Scope.bind_all(outer, [item, {:list, item}, result])
    args = Enum.map_join(scope.variables, ", ", &elem(&1, 0))

    {[{name, outer.variables, result}],
     [
       ["(case #{list} do ", {:optional, ["[] -> ", of(result, outer, depth - 1), "; "]}],
       ["[#{head} | #{tail}] -> #{rest} = #{name}(#{args}, #{tail}); "],
       [of(result, inner, depth - 1), " end)"]
     ]}
  end

  defp function(:overloaded, name, scope, depth) do
    {signatures, clauses} =
      Enum.unzip(
        for tag <- [:a, :b] do
          {result, {_name, inner}} = {result(scope), Scope.bind(scope, {:atom, tag})}
          head = {:choice, inspect(tag), ["_"]}
          {{name, inner.variables, result}, [head, " -> ", of(result, inner, depth - 1), "; "]}
        end
      )

    {tag, _scope} = Scope.bind(scope, {:atom, :a})
    {signatures, {:form, :overload, ["(case #{tag} do ", clauses, "end)"]}}
  end

  defp result(scope), do: Types.random(2, Scope.leaves(scope))

  defp maybe_polymorphic(scope) do
    types = if :rand.uniform(3) == 1, do: [{:box, :elem}, :elem], else: []
    elem(Scope.bind_all(scope, types), 1)
  end

  defp add_param(_number, scope) do
    leaves = Scope.leaves(scope)

    type =
      case :rand.uniform(8) do
        n when n <= 2 -> {Enum.random([:box, :box, :like]), Enum.random(Scope.elems(scope))}
        n when n <= 4 -> Enum.random(leaves)
        5 -> {:fun, Types.random(1, leaves), Types.random(1, leaves)}
        _ -> Types.random(2, leaves)
      end

    elem(Scope.bind(scope, type), 1)
  end

  defp at({name, params, result}, elem) do
    read = &Types.substitute(&1, %{elem: elem})
    {name, for({param, type} <- params, do: {param, read.(type)}), read.(result)}
  end

  # The first changes the result in a spec, the second a parameter, and the others the body.
  defp mutant(signatures, body, scope, number) do
    signatures =
      for {name, params, result} <- signatures, do: {"#{name}_mutant#{number}", params, result}

    case number do
      1 -> {:spec, Types.change_one(signatures, &near_result(&1, scope)), body}
      2 -> {:spec, Types.change_one(signatures, &near_params(&1, scope)), body}
      _ -> with {form, mutant} <- Mutation.mutate(body), do: {form, signatures, mutant}
    end
  end

  defp near_result({name, params, result}, scope), do: {name, params, near(result, params, scope)}

  defp near_params({name, params, result}, scope) do
    change = fn {name, type} = param ->
      if match?({:state, _path}, type) and :rand.uniform(3) == 1,
        do: {name, :some_state},
        else: {name, near(type, Enum.take_while(params, &(&1 != param)), scope)}
    end

    {name, Types.change_one(params, change), result}
  end

  defp near(type, params, scope), do: Types.near(type, Scope.leaves(%{scope | variables: params}))

  defp text([{name, params, _result} | _] = signatures, body) do
    names = Enum.map_join(params, ", ", &elem(&1, 0))
    "#{Enum.map_join(signatures, &spec/1)}def #{name}(#{names}), do: #{Mutation.text(body)}"
  end

  defp spec({name, params, result} = signature) do
    variables = if at(signature, :integer) != signature, do: " when elem: var"
    types = Enum.map_join(params, ", ", fn {param, type} -> "#{param} :: #{Types.text(type)}" end)
    "@spec #{name}(#{types}) :: #{Types.text(result)}#{variables}; "
  end
end
