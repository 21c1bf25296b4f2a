defmodule Melix.Test.Soundness.Forms do
  @moduledoc """
  Expressions that each use one feature of the core language or its library, at random types.

  Each is well typed as it stands. It is `Mutation` that makes it wrong.
  """

  import Melix.Test.Soundness.Expressions, only: [of: 3, test: 2, union: 1, coin: 2]

  alias Melix.Test.Soundness.{Scope, Types, Uses}

  @partial_tests %{
    integer: "rem(~s, 2) == 0",
    binary: "byte_size(~s) > 4",
    list: "length(~s) > 1",
    tuple: "elem(~s, 0) === 1",
    map: "map_size(~s) > 2"
  }

  def names, do: ~w(cond guard equality bound_fn default signature map_key opaque_union)a

  @doc "An expression of `wanted`."
  def write(:cond, wanted, scope, depth) do
    members = members(scope)
    {name, inner} = Scope.bind(scope, {:union, members})

    clauses =
      for member <- members do
        body = of(wanted, Scope.narrow(inner, name, member), depth)
        [test(name, member), " -> ", body, "; "]
      end

    clauses = [hd(clauses) | Enum.map(tl(clauses), &{:optional, &1})]
    ["(#{name} = ", of({:union, members}, scope, depth), "; cond do ", clauses, "end)"]
  end

  def write(:guard, wanted, scope, depth) do
    [taken, partly | others] = members = Enum.sort_by(members(scope), &(kind(&1) != :atom))
    {name, first} = Scope.bind(scope, {:union, [taken, partly]})
    {^name, second} = Scope.bind(scope, union([partly | others]))
    partial = String.replace(Map.get(@partial_tests, kind(partly), "false"), "~s", name)

    [
      ["(case ", of({:union, members}, scope, depth), " do "],
      ["#{name} when ", {:either, test(name, taken), partial}, " -> ", of(wanted, first, depth)],
      ["; #{name} -> ", Uses.before([name], wanted, second, depth), " end)"]
    ]
  end

  def write(:equality, wanted, scope, depth) do
    member = Enum.random([:integer, :binary, {:list, :integer}])
    types = [{:union, [member, {:atom, nil}]}, member]
    {[name, other], inner} = Scope.bind_all(scope, types)
    equal = Uses.before([name], wanted, Scope.narrow(inner, name, member), depth)
    operator = {:choice, Enum.random([" == ", " === "]), [" != ", " >= "]}
    head = Enum.random(["^#{other}", ["#{name} when #{name}", operator, other]])

    [
      ["(case ", of({:tuple, types}, scope, depth), " do {#{name}, #{other}} -> "],
      ["case #{name} do ", head, " -> ", equal, "; _ -> ", of(wanted, inner, depth), " end end)"]
    ]
  end

  def write(:bound_fn, wanted, scope, depth) do
    [param, result] = [some_type(scope), some_type(scope)]
    {name, inner} = Scope.bind(scope, param)
    written = fn -> ["fn #{name} -> ", Uses.before([name], result, inner, depth), " end"] end

    function =
      case :rand.uniform(3) do
        1 -> written.()
        2 -> ["if(", coin(scope, depth), ", do: ", written.(), ", else: ", written.(), ")"]
        3 -> ["Static.compose(", written.(), ", fn same -> same end)"]
      end

    f = "fun_#{name}"
    argument = of(param, scope, depth)
    call = Enum.random([["#{f}.(", argument, ")"], ["Static.call(#{f}, ", argument, ")"]])
    ["(#{f} = ", function, "; ", Uses.bound(call, result, wanted, scope, depth), ")"]
  end

  def write(:default, wanted, scope, depth) do
    type = some_type(scope)

    {code, type} =
      if :rand.uniform(2) == 1 do
        fallback = {:optional, [", ", of(type, scope, depth)]}
        {["Static.first(", of({:list, type}, scope, depth), fallback, ")"], type}
      else
        {["Static.shown(", of(:integer, scope, depth), {:optional, ", :raw"}, ")"], :integer}
      end

    Uses.bound(code, type, wanted, scope, depth)
  end

  def write(:signature, wanted, scope, depth) do
    {code, type} = library_call(:rand.uniform(3), scope, depth)
    Uses.bound(code, type, wanted, scope, depth)
  end

  def write(:map_key, wanted, scope, depth) do
    type = {:map, [x: some_type(scope), y: :integer]}
    # Elixir 1.14 miscompiles a map pattern inside a map's key, so the test is a simple one.
    key = [
      "if(Static.integer(#{:rand.uniform(9)}) > 4, do: ",
      {:choice, ":z", [":y"]},
      ", else: :w)"
    ]

    map = of(type, scope, depth)

    {code, type} =
      Enum.random([
        {["Map.delete(", map, ", ", key, ")"], type},
        {["Map.drop(", map, ", [", key, "])"], type},
        {["Map.put(", map, ", ", key, ", :a).y"], :integer},
        {["%{:y => 1, ", key, " => :a}.y"], :integer}
      ])

    Uses.bound(code, type, wanted, scope, depth)
  end

  def write(:opaque_union, wanted, scope, depth) do
    type = Types.random(1, [])
    {name, inner} = Scope.bind(scope, type)
    tag = "tag_#{name}"

    [
      ["(#{tag} = ", {:choice, ":plain", [":token"]}, "; case if(", coin(scope, depth)],
      [", do: Token.new(), else: {#{tag}, ", of(type, scope, depth), "}) do "],
      ["{^#{tag}, #{name}} -> ", Uses.before([name], wanted, inner, depth)],
      ["; _ -> ", of(wanted, scope, depth), " end)"]
    ]
  end

  defp library_call(1, scope, depth) do
    pair = {:tuple, [some_type(scope), some_type(scope)]}
    {["map_size(Enum.into([", of(pair, scope, depth), "], %{}))"], :integer}
  end

  defp library_call(2, scope, depth) do
    terms = [
      "Enum.map(",
      of({:list, :integer}, scope, depth),
      ", &(&1",
      {:choice, " * ", [" / "]}
    ]

    {["Static.integer(Enum.sum(", terms, "2))))"], :integer}
  end

  defp library_call(3, scope, depth) do
    type = some_type(scope)
    alone = {:choice, "Static.alone(", ["List.wrap(", "List.flatten("]}
    {["Enum.take([", alone, of(type, scope, depth), ")], 1)"], {:list, {:list, type}}}
  end

  defp some_type(scope), do: Types.random(1, Scope.leaves(scope))

  defp members(scope), do: Types.members(1, Scope.leaves(scope))

  defp kind(type), do: if(is_atom(type), do: type, else: elem(type, 0))
end
