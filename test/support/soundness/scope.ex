defmodule Melix.Test.Soundness.Scope do
  @moduledoc "What an expression may use. An implementation's scope has variables alone."

  alias Melix.Test.Soundness.Types

  defstruct variables: [],
            functions: [],
            callbacks: [],
            modules: [],
            packages: [],
            instances: %{},
            module_forms: []

  @doc "Adds a variable with a new name."
  def bind(scope, type) do
    name = "v#{length(scope.variables)}"
    {name, %{scope | variables: scope.variables ++ [{name, type}]}}
  end

  def bind_all(scope, types), do: Enum.map_reduce(types, scope, &bind(&2, &1))

  def narrow(scope, name, type),
    do: %{scope | variables: List.keyreplace(scope.variables, name, 0, {name, type})}

  def variables_within(scope, wanted),
    do: for({name, type} <- scope.variables, Types.within?(type, wanted), do: name)

  def variable_paths(scope),
    do:
      for({name, {kind, _}} when kind in [:box, :like] <- scope.variables, do: {:variable, name})

  @doc "The modules that can be named, with a bias towards variables."
  def paths(scope), do: scope.modules ++ Enum.flat_map(variable_paths(scope), &[&1, &1, &1])

  @doc "The paths of a module type. A module that is only `like` a box is no box."
  def paths(scope, {kind, elem}) do
    others = for {name, {:like, _}} <- scope.variables, kind == :box, do: {:variable, name}
    Enum.filter(paths(scope), &(elem_of(scope, &1) == elem and &1 not in others))
  end

  @doc "The types at which a module can be had."
  def elems(scope), do: Enum.uniq(Enum.map(paths(scope), &elem_of(scope, &1)))

  def elem_of(_scope, {:module, _name, elem}), do: elem

  def elem_of(scope, {:variable, name}) do
    {_name, {_kind, elem}} = List.keyfind(scope.variables, name, 0)
    elem
  end

  @doc "The ways to write a path as an expression."
  def spellings(_scope, {:variable, name}), do: [name]

  def spellings(scope, {:module, "Any", elem}),
    do: ["Any", "instance(Any[elem: #{Types.text(elem)}])", Map.fetch!(scope.instances, elem)]

  def spellings(_scope, {:module, name, _elem}), do: [name]

  @doc "The types that the module system adds here."
  def leaves(scope) do
    boxes = for {:package, _name, elem} <- scope.packages, do: {:box, elem}
    paths = variable_paths(scope) ++ Enum.take_random(scope.modules, 1)
    rigid = for {_name, :elem} <- Enum.take(scope.variables, 2), do: :elem
    boxes ++ Enum.take_random(scope.packages, 1) ++ Enum.map(paths, &{:state, &1}) ++ rigid
  end
end
