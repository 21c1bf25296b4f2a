defmodule Melix.Syntax.Completion do
  @moduledoc false
  # The typespecs that erasure can only add once the whole module is known.

  alias Melix.Syntax.{Declaration, Erasure, Scope, Store, Type, Typespec, Widening}

  @doc "The code that defines them, and the notes that hide them from the checker."
  @spec typespecs([Declaration.t()], Scope.t()) :: {[Macro.t()], [Declaration.t()]}
  def typespecs(declarations, %{env: %{module: module}} = scope) do
    parameters = parameters(declarations, scope)
    erased = Store.all(module, :erased) ++ parameters

    defined =
      for {:type, _line, kind, name, vars, _body} <- erased, do: {{name, length(vars)}, kind}

    defined = Map.new(defined)
    kept = erased |> Enum.flat_map(&Declaration.types/1) |> Type.flatten()
    kept = for {:local, name, args} <- kept, uniq: true, do: {name, length(args)}

    added =
      inherited(Enum.reject(kept, &Map.has_key?(defined, &1)), scope) ++
        keep_alive(mentioned(declarations, module) -- kept, defined, scope)

    code = Enum.map(parameters, &documented(&1, module)) ++ Enum.map(added, &Typespec.attribute/1)
    {code, renamed(declarations) ++ Enum.map(parameters ++ added, &helper/1)}
  end

  # A parameter is a type of the module, unless it is bound to several.
  defp parameters(declarations, scope) do
    own = for {:param, line, name, _default} <- declarations, do: {name, line, nil}
    bound = Enum.flat_map(declarations, &bindings/1)

    for {name, line, type} <- Enum.uniq_by(own ++ bound, &elem(&1, 0)),
        not Module.defines_type?(scope.env.module, {Widening.typespec_name({name, 0}), 0}) do
      agreed? =
        Enum.all?(bound, fn {other, _, other_type} -> other != name or other_type == type end)

      Erasure.definition({:type, line, :type, name, [], if(agreed?, do: type)}, scope)
    end
  end

  defp bindings({:binding, line, name, type}), do: [{name, line, type}]

  defp bindings({:behaviour, line, _, args}),
    do: for({name, type} <- args, not Type.module_name?(name), do: {name, line, type})

  defp bindings(_declaration), do: []

  # A name that the module does not define may be a member of a behaviour. Asking the behaviour
  # would make it a compile-time dependency, so the checker decides.
  defp inherited(keys, %{env: %{module: module, line: line}} = scope) do
    for {name, arity} = key <- keys,
        not Widening.built_in?(key),
        Module.get_attribute(module, :behaviour) != [],
        not Scope.defines_type?(module, key) do
      Erasure.definition({:type, line, :typep, name, List.duplicate(:_, arity), nil}, scope)
    end
  end

  # A private type may also bind a parameter or define a member, which only the checker knows.
  defp mentioned(declarations, module) do
    written = Enum.flat_map(declarations, &Declaration.types/1) ++ Store.all(module, :assumed)
    implements? = Module.get_attribute(module, :behaviour) != []

    own =
      for {:type, _, :typep, name, vars, _} <- declarations, implements?, do: {name, length(vars)}

    declared = Store.all(module, :types)

    for {name, arity} = key <- Enum.uniq(own ++ Type.local_keys(written)) do
      {if(key in declared, do: Widening.typespec_name(key), else: name), arity}
    end
  end

  # Elixir would call a private type unused when erasure dropped all its uses.
  defp keep_alive(dropped, defined, %{env: %{module: module, line: line}}) do
    private =
      for {name, arity} = key <- dropped,
          Map.get(defined, key, :typep) == :typep and Scope.defines_type?(module, key) do
        {:local, name, List.duplicate({:local, :term, []}, arity)}
      end

    body = {:union, [{:tuple, [{:local, :__melix_used__, []}]} | private]}
    if private == [], do: [], else: [{:type, line, :typep, :__melix_used__, [], body}]
  end

  defp documented({:type, _line, _kind, name, _vars, _body} = definition, module) do
    case Enum.find(Store.all(module, :docs), &match?({^name, {_line, _doc}}, &1)) do
      nil ->
        Typespec.attribute(definition)

      {_name, doc} ->
        quote do
          Module.put_attribute(__MODULE__, :typedoc, unquote(doc))
          unquote(Typespec.attribute(definition))
        end
    end
  end

  defp renamed(declarations) do
    for {:type, line, _kind, name, vars, _body} <- declarations,
        Widening.built_in?({name, length(vars)}) do
      {:helper, line, Widening.typespec_name({name, length(vars)}), length(vars)}
    end
  end

  defp helper({:type, line, _kind, name, vars, _body}), do: {:helper, line, name, length(vars)}
end
