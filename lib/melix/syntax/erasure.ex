defmodule Melix.Syntax.Erasure do
  @moduledoc false
  # A declaration as the nearest one that Elixir accepts without a warning.

  alias Melix.Syntax.{Declaration, Scope, Type, Widening}

  @term {:local, :term, []}

  @spec definition(Declaration.definition(), Scope.t()) :: Declaration.definition()
  def definition({:type, line, :abstract, name, vars, _default}, scope) do
    definition({:type, line, :type, name, vars, nil}, scope)
  end

  def definition({:type, line, kind, name, vars, body}, scope) do
    body = body || @term
    body = Widening.widen(body, Widening.context([body], vars, scope))
    used = variables([body])
    hides_nothing? = kind == :opaque and body in [@term, {:local, :any, []}]

    vars =
      for {var, index} <- Enum.with_index(vars) do
        if var in used, do: var, else: unused(var, index)
      end

    name = Widening.typespec_name({name, length(vars)})
    {:type, line, if(hides_nothing?, do: :type, else: kind), name, vars, body}
  end

  @spec spec(Declaration.spec(), Scope.t()) :: Declaration.spec()
  def spec({_kind, _line, _name, _params, _result, vars} = spec, scope) do
    context = Widening.context(Declaration.types(spec), Keyword.keys(vars), scope)
    spec |> Declaration.map_spec(&Widening.widen(&1, context)) |> without_lone_variables()
  end

  # Elixir rejects a variable that occurs once; a bound counts as an occurrence.
  defp without_lone_variables({_kind, _line, _name, _params, _result, []} = spec), do: spec

  defp without_lone_variables({kind, line, name, params, result, vars} = spec) do
    uses = Enum.frequencies(variables(Declaration.types(spec)))

    case Enum.find(vars, fn {var, bound} -> Map.get(uses, var, 0) < if(bound, do: 1, else: 2) end) do
      nil ->
        spec

      {lone, _bound} ->
        {kind, line, name, params, result, Keyword.delete(vars, lone)}
        |> Declaration.map_spec(&forget(&1, lone))
        |> without_lone_variables()
    end
  end

  defp forget({:bare, var}, var), do: @term
  defp forget(type, var), do: Type.map_children(type, &forget(&1, var))

  defp variables(types), do: for({:bare, var} <- Type.flatten(types), do: var)

  defp unused(var, index) do
    case String.trim_leading(Atom.to_string(var), "_") do
      "" -> :"_#{index + 1}"
      name -> :"_#{name}"
    end
  end
end
