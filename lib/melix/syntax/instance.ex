defmodule Melix.Syntax.Instance do
  @moduledoc false
  # `definstance`: a real module that delegates to its origin.

  alias Melix.Syntax.{Annotations, Declaration, Expression, Malformed, Typespec, Widening}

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
    {functions, behaviours, declarations} = members(origin, unfinished, location)

    body =
      quote do
        @moduledoc unquote("An instance of `#{inspect(origin)}`.")
        Annotations.persist(__MODULE__, :strict, [unquote(Macro.escape(declaration))])

        unquote_splicing(
          for behaviour <- behaviours, do: quote(do: @behaviour(unquote(behaviour)))
        )

        unquote_splicing(types(declarations, origin, Keyword.fetch!(location, :line)))

        unquote_splicing(
          for {name, arity} <- functions, delegated?(name), do: delegate(origin, name, arity)
        )
      end

    Module.create(module, body, location)
    :ok
  end

  defp members(origin, unfinished, location) do
    cond do
      origin == unfinished ->
        {Module.definitions_in(origin, :def), Enum.uniq(Module.get_attribute(origin, :behaviour)),
         []}

      compiled?(origin) ->
        behaviours =
          for {:behaviour, names} <- origin.module_info(:attributes), name <- names, do: name

        {origin.module_info(:exports), behaviours, Annotations.declarations(origin)}

      true ->
        IO.warn(
          "definstance cannot find #{inspect(origin)}, so the instance has no functions. " <>
            "Define #{inspect(origin)} above it, or in a file of its own",
          location
        )

        {[], [], []}
    end
  end

  defp compiled?(module), do: match?({:module, _}, Code.ensure_compiled(module))

  defp delegated?(name) do
    name not in @not_delegated and not String.starts_with?(Atom.to_string(name), "MACRO-")
  end

  defp delegate(origin, name, arity) do
    args = Macro.generate_arguments(arity, __MODULE__)

    quote do
      def unquote(name)(unquote_splicing(args)),
        do: unquote(origin).unquote(name)(unquote_splicing(args))
    end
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
