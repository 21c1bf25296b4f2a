defmodule Melix.Syntax.Filling do
  @moduledoc false
  # The arguments that an instance fills in: those whose type is exactly a module parameter.

  alias Melix.Syntax.{Declaration, Type}

  @attribute :__melix_module_arguments__

  @type key :: {atom(), arity()}

  @typedoc "For each public function that has any, the positions that take a parameter, from 0."
  @type places :: %{optional(key()) => [{non_neg_integer(), atom()}]}

  @doc "Stores the places of a module that is being compiled, for its instances."
  @spec persist(module(), [Declaration.t()]) :: :ok
  def persist(module, declarations) do
    places = places(module, declarations)

    if places != %{} do
      Module.register_attribute(module, @attribute, persist: true)
      Module.put_attribute(module, @attribute, places)
    end

    :ok
  end

  @doc "The places of a loaded module."
  @spec places(module()) :: places()
  def places(module) do
    case Keyword.get(module.module_info(:attributes), @attribute) do
      [places] -> places
      _none -> %{}
    end
  end

  @doc "The places of a module whose functions are all defined, and which is still open."
  @spec places(module(), [Declaration.t()]) :: places()
  def places(module, declarations) do
    params = for {:module_param, _line, name, _bound} <- declarations, do: name

    specs =
      for {:spec, _line, name, args, _result, _vars} <- declarations, params != [] do
        {{name, length(args)}, in_spec(args, params)}
      end

    specs = Enum.group_by(specs, &elem(&1, 0), &elem(&1, 1))

    for key <- Module.definitions_in(module, :def),
        params != [],
        [_ | _] = places <- [in_function(module, key, specs)],
        into: %{},
        do: {key, places}
  end

  @doc "The module for each position, where the instance's path names one."
  @spec modules([{non_neg_integer(), atom()}], Type.path()) :: [{non_neg_integer(), module()}]
  def modules(places, {:apply, _origin, args}) do
    for {position, param} <- places,
        module <- List.wrap(module(args[param])),
        do: {position, module}
  end

  def modules(_places, _path), do: []

  defp module({:atom, module}), do: module
  defp module({:module, {:apply, {:name, module}, _args}}), do: module
  defp module(_other), do: nil

  defp in_spec(args, params) do
    for {type, position} <- Enum.with_index(args),
        {:module, {:variable, name}} <- [unlabelled(type)],
        name in params,
        do: {position, name}
  end

  defp unlabelled({:named, _label, type}), do: unlabelled(type)
  defp unlabelled(type), do: type

  defp in_function(module, {name, _arity} = key, specs) do
    case {specs[key], Module.get_definition(module, key)} do
      {[first | others], _definition} ->
        Enum.filter(first, fn place -> Enum.all?(others, &(place in &1)) end)

      # A shorter arity hands its arguments to the longest, beside the defaults.
      {nil, {:v1, _kind, _meta, [{_, params, [], {:super, _, args}}]}}
      when length(args) > length(params) and is_map_key(specs, {name, length(args)}) ->
        for {position, param} <- in_function(module, {name, length(args)}, specs),
            own = Enum.find_index(params, &same_variable?(&1, Enum.at(args, position))),
            do: {own, param}

      _other ->
        []
    end
  end

  defp same_variable?({name, _, context}, {name, _, context}) when is_atom(context), do: true
  defp same_variable?(_one, _other), do: false
end
