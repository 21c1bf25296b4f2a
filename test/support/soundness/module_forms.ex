defmodule Melix.Test.Soundness.ModuleForms do
  @moduledoc "As `Melix.Test.Soundness.Forms`, for the features of the module system."

  import Melix.Test.Soundness.Expressions, only: [of: 3, path: 2]

  alias Melix.Test.Soundness.{Scope, Types, Uses}

  @doc "The last three need version 2 of the annotations."
  def names(1), do: ~w(forgetting escape forall)a
  def names(2), do: names(1) ++ ~w(typed sharing functor)a

  @doc "An expression of `wanted`."
  def write(name, wanted, scope, depth) do
    {code, type} = source(name, scope, depth)
    Uses.bound(code, type, wanted, scope, depth)
  end

  defp source(:forgetting, scope, depth) do
    {path, name, elem} = box(scope)
    module = {:choice, name, ["Static.some(#{name(scope, elem)})"]}
    {["Static.reader(", module, ").(", of({:state, path}, scope, depth), ")"], elem}
  end

  defp source(:escape, scope, depth) do
    {:package, _name, elem} = package = Enum.random(scope.packages)
    item = of(elem, scope, depth)

    if :rand.uniform(2) == 1 do
      boxes = Enum.map_join(1..3, ", ", fn _ -> "Static.some(#{name(scope, elem)})" end)

      {[
         ["Static.count(for(next <- [#{boxes}], reduce: nil, do: ("],
         ["nil -> {next, next.new(", item, ")}; "],
         ["{last, held} -> {next, next.new(", {:choice, "last", ["next"]}, ".get(held))})))"]
       ], :integer}
    else
      packages = Enum.map_intersperse(1..2, ", ", fn _ -> of(package, scope, depth) end)
      mix = {:choice, "Enum.reverse", ["Static.crossed"]}
      {["Static.top(", mix, "(Static.packages([", packages, "])))"], {:list, elem}}
    end
  end

  defp source(:forall, scope, depth) do
    type = Types.random(1, Scope.leaves(scope))
    module = {:choice, "Any", ~w(A C First)}
    {["Static.round_trip(", module, ", ", of(type, scope, depth), ")"], type}
  end

  defp source(:typed, scope, depth) do
    type = Types.random(1, Scope.leaves(scope))

    written =
      {:choice, Types.text(type), [":other", Types.text(Types.near(type, Scope.leaves(scope)))]}

    {["typed(", of(type, scope, depth), ", ", written, ")"], type}
  end

  defp source(:sharing, scope, depth) do
    {path, name, elem} = box(scope)
    {["Static.relay(#{name}, ", path(path, scope), ", ", of(elem, scope, depth), ")"], elem}
  end

  defp source(:functor, scope, depth) do
    {_path, name, elem} = box(scope)
    module = {:choice, name, Enum.flat_map(Scope.paths(scope), &Scope.spellings(scope, &1))}

    if :rand.uniform(2) == 1 do
      {["Keeper.open(", module, ", Keeper.keep(", module, ", ", of(elem, scope, depth), "))"],
       elem}
    else
      elem = Scope.elem_of(scope, hd(scope.modules))
      instance = {:choice, "KeeperA", ["KeeperB"]}
      {[instance, ".open(", instance, ".keep(", of(elem, scope, depth), "))"], elem}
    end
  end

  # A module that declares `Box`, by a name that says at which type.
  defp box(scope) do
    path = Enum.random(Enum.flat_map(Scope.elems(scope), &Scope.paths(scope, {:box, &1})))
    {path, List.last(Scope.spellings(scope, path)), Scope.elem_of(scope, path)}
  end

  defp name(scope, elem),
    do: List.last(Scope.spellings(scope, Enum.random(Scope.paths(scope, {:box, elem}))))
end
