defmodule Melix.Syntax.Instance do
  @moduledoc false
  # `definstance`: a real module that delegates to its origin.

  alias Melix.Syntax.{Annotations, Declaration, Expression, Filling, Malformed, Store}
  alias Melix.Syntax.{Typespec, Widening}

  @postponed :__melix_postponed__
  @not_delegated [:__info__, :__struct__, :behaviour_info, :module_info]

  @typep location :: [file: String.t(), line: pos_integer()]

  @spec expand(Macro.t(), Macro.t(), Macro.t(), Macro.Env.t()) :: Macro.t()
  def expand(name, written, options, env) do
    with {:ok, module, aliasing} <- nest(name, env),
         {:ok, generative} <- generative(options),
         path = Expression.path(written, env),
         false <- through_variable?(path) do
      declaration = Macro.escape({:instance, env.line, path, generative, env.module})
      location = [file: env.file, line: if(env.line > 0, do: env.line, else: 1)]

      # Naming the origin in the module's body makes it a compile-time dependency.
      args = [module, Expression.module(written), declaration, location, enclosing(env)]

      quote do
        unquote(aliasing)
        unquote(__MODULE__).define(unquote_splicing(args))
      end
    else
      _other ->
        args = if options == [], do: [name, written], else: [name, written, options]
        Malformed.raise!(:definstance, {:definstance, [], args}, env)
    end
  end

  @doc "Defines the module, or leaves that to the end of the outermost if the origin is yet to come."
  @spec define(module(), module(), Declaration.t(), location(), [module()]) :: :ok
  def define(module, origin, declaration, location, enclosing) do
    if enclosing == [] or (origin not in enclosing and compiled?(origin)) do
      create({module, origin, declaration, location}, nil)
    else
      postpone({module, origin, declaration, location}, List.last(enclosing))
    end
  end

  @doc "The hook that defines the postponed modules."
  @spec resume(Macro.Env.t()) :: :ok
  def resume(%{module: outermost}) do
    Enum.each(Module.get_attribute(outermost, @postponed), &create(&1, outermost))
  end

  defp postpone(instance, outermost) do
    waiting = Module.get_attribute(outermost, @postponed, [])
    if waiting == [], do: Module.put_attribute(outermost, :before_compile, {__MODULE__, :resume})
    Module.put_attribute(outermost, @postponed, waiting ++ [instance])
  end

  defp create({module, origin, declaration, location}, unfinished) do
    {:instance, line, path, _generative, _parent} = declaration
    members = members(origin, unfinished, location)

    functions =
      for {name, _arity} = key <- members.functions, delegated?(name) do
        {key, Filling.modules(Map.get(members.places, key, []), path)}
      end

    filled =
      for {{name, arity}, [_ | _] = modules} <- Enum.sort(functions),
          do: {:filled, line, name, arity, Enum.map(modules, &elem(&1, 0))}

    behaviours = Enum.reject(members.behaviours, &loses_callback?(&1, filled))

    body =
      quote do
        @moduledoc unquote("An instance of `#{inspect(origin)}`.")
        Annotations.persist(__MODULE__, :strict, unquote(Macro.escape([declaration | filled])))

        unquote_splicing(
          for behaviour <- behaviours, do: quote(do: @behaviour(unquote(behaviour)))
        )

        unquote_splicing(types(members.declarations, origin, Keyword.fetch!(location, :line)))
        unquote_splicing(delegates(functions, origin))
      end

    Module.create(module, body, location)

    # A submodule that the origin lacks is a finding there.
    for name <- submodules(behaviours),
        below = Module.concat(origin, name),
        compiled?(below) do
      declaration = {:instance, line, {:name, below}, false, module}
      create({Module.concat(module, name), below, declaration, location}, nil)
    end

    :ok
  end

  defp members(origin, unfinished, location) do
    cond do
      origin == unfinished ->
        %{
          functions: Module.definitions_in(origin, :def),
          behaviours: Enum.uniq(Module.get_attribute(origin, :behaviour)),
          declarations: [],
          places: Filling.places(origin, Store.all(origin, :declarations))
        }

      compiled?(origin) ->
        attributes = origin.module_info(:attributes)

        %{
          functions: origin.module_info(:exports),
          behaviours: for({:behaviour, names} <- attributes, name <- names, do: name),
          declarations: Annotations.declarations(origin),
          places: Filling.places(origin)
        }

      true ->
        IO.warn(
          "definstance cannot find #{inspect(origin)}, so the instance has no functions. " <>
            "Define #{inspect(origin)} above it, or in a file of its own",
          location
        )

        %{functions: [], behaviours: [], declarations: [], places: %{}}
    end
  end

  # A callback's implementation that takes a module parameter is shorter in the instance.
  defp loses_callback?(behaviour, filled) do
    filled != [] and compiled?(behaviour) and function_exported?(behaviour, :behaviour_info, 1) and
      Enum.any?(filled, fn {:filled, _line, name, arity, _positions} ->
        {name, arity} in behaviour.behaviour_info(:callbacks)
      end)
  end

  defp submodules(behaviours) do
    for behaviour <- behaviours,
        {:submodule, _line, name, _type} <- declarations(behaviour),
        uniq: true,
        do: name
  end

  # The instance may stand inside the behaviour.
  defp declarations(behaviour) do
    cond do
      compiled?(behaviour) -> Annotations.declarations(behaviour)
      Module.open?(behaviour) -> Store.all(behaviour, :declarations)
      true -> []
    end
  end

  # A module that this very process is defining counts as compiled, but cannot be loaded.
  defp compiled?(module),
    do: match?({:module, _}, Code.ensure_compiled(module)) and Code.ensure_loaded?(module)

  defp delegated?(name) do
    name not in @not_delegated and not String.starts_with?(Atom.to_string(name), "MACRO-")
  end

  # Of two that end with one name and arity, which the checker reports, the shorter one stays.
  defp delegates(functions, origin) do
    functions
    |> Enum.sort()
    |> Enum.uniq_by(fn {{name, arity}, modules} -> {name, arity - length(modules)} end)
    |> Enum.map(fn {{name, arity}, modules} ->
      params = Macro.generate_arguments(arity - length(modules), __MODULE__)

      args =
        Enum.reduce(Enum.sort(modules), params, fn {position, module}, args ->
          List.insert_at(args, position, module)
        end)

      quote do
        def unquote(name)(unquote_splicing(params)),
          do: unquote(origin).unquote(name)(unquote_splicing(args))
      end
    end)
  end

  defp types(declarations, origin, line) do
    for {:type, _line, kind, name, vars, _body} <- declarations, kind != :typep do
      name = Widening.typespec_name({name, length(vars)})
      vars = for {_var, index} <- Enum.with_index(vars, 1), do: :"arg#{index}"
      body = {:remote, {:name, origin}, name, Enum.map(vars, &{:bare, &1})}
      Typespec.attribute({:type, line, :type, name, vars, body})
    end
  end

  defp nest(_name, %{function: {_, _}}), do: :error

  defp nest({:__aliases__, meta, [first | _] = segments}, %{module: parent})
       when is_atom(first) and first != Elixir and parent != nil do
    options = [as: {:__aliases__, meta, [first]}, warn: false]

    {:ok, Module.concat([parent | Enum.filter(segments, &is_atom/1)]),
     {:alias, meta, [Module.concat(parent, first), options]}}
  end

  defp nest(name, env) do
    case Macro.expand(name, env) do
      module when is_atom(module) and module not in [nil, true, false] -> {:ok, module, nil}
      _other -> :error
    end
  end

  defp generative([]), do: {:ok, false}
  defp generative(generative: generative) when is_boolean(generative), do: {:ok, generative}
  defp generative(_options), do: :error

  defp through_variable?({:name, _module}), do: false
  defp through_variable?({:variable, _name}), do: true
  defp through_variable?({_step, path, _rest}), do: through_variable?(path)

  # The compiler lists the modules around a place from the inside out.
  defp enclosing(%{module: nil}), do: []
  defp enclosing(env), do: Enum.filter([env.module | env.context_modules], &Module.open?/1)
end
