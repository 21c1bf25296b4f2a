defmodule Melix.Test.Soundness.Uses do
  @moduledoc "Code that raises unless a value is of its type, so that a wrong one does not go unseen."

  alias Melix.Test.Soundness.{Expressions, Mutation, Scope}

  @doc "Binds a value of `type`, uses it, and goes on to an expression of `wanted`."
  def bound(code, type, wanted, scope, depth) do
    {name, inner} = Scope.bind(scope, type)
    ["(#{name} = ", code, "; ", before([name], wanted, inner, depth), ")"]
  end

  @doc "Uses these variables, and goes on to an expression of `wanted`."
  def before(names, wanted, scope, depth),
    do: ["(", statements(names, scope), Expressions.of(wanted, scope, depth), ")"]

  def statements(names, scope) do
    for {name, type} <- scope.variables, name in names, do: "_ = #{use_of(name, type, scope)}; "
  end

  defp use_of(name, type, scope) do
    case type do
      :integer ->
        "div(#{name}, 2)"

      :binary ->
        "byte_size(#{name})"

      {:atom, atom} ->
        "case(#{name}, do: (#{inspect(atom)} -> nil))"

      {:tuple, _parts} ->
        "tuple_size(#{name})"

      {:list, _part} ->
        "length(#{name})"

      {:map, _fields} ->
        "{#{name}.x, #{name}.y}"

      {:state, path} ->
        "#{List.last(Scope.spellings(scope, path))}.get(#{name})"

      {:package, _name, _elem} ->
        "case(#{name}, do: ({box, held} -> box.get(held)))"

      {:union, members} ->
        "case(#{name}, do: (#{Enum.map_join(members, "; ", &clause/1)}))"

      _any_value ->
        name
    end
  end

  defp clause(member), do: "it when #{Mutation.text(Expressions.test("it", member))} -> nil"
end
