defmodule Melix.Syntax.Widening do
  @moduledoc false
  # Replaces what Typespec cannot say by a type that it can. Afterwards only variables are `:bare`.

  alias Melix.Syntax.{Scope, Store, Type}

  @term {:local, :term, []}
  @module {:local, :module, []}

  @elixir_types [as_boolean: 1, char_list: 0, charlist: 0, keyword: 0, keyword: 1] ++
                  [nonempty_charlist: 0, struct: 0, var: 0, optional: 1, required: 1] ++
                  [fun: 0, record: 1, record: 2]

  @typedoc "`labels` are the names before `::` in the declaration, which may be module arguments."
  @type context :: %{scope: Scope.t(), vars: [atom()], labels: Type.named()}

  @spec context([Type.t()], [atom()], Scope.t()) :: context()
  def context(types, vars, scope) do
    labels = for {:named, name, type} <- Type.flatten(types), do: {name, type}
    %{scope: scope, vars: vars, labels: labels}
  end

  @spec widen(Type.t(), context()) :: Type.t()
  def widen(type, context) do
    case type do
      {:bare, name} ->
        bare(name, context)

      {:local, name, args} ->
        local(name, args, context)

      {:remote, path, name, args} ->
        remote(root(path), name, args, context)

      {:intersection, types} ->
        Enum.find(widen_all(types, context), @term, &(&1 != @term))

      {:not, _type} ->
        @term

      {:map, :open, fields} ->
        widen({:map, :closed, fields ++ [{:optional, @term, @term}]}, context)

      {tag, _path} when tag in [:module, :behaviour, :like] ->
        @module

      {:forall, _vars, _body} ->
        @module

      _other ->
        Type.map_children(type, &widen(&1, context))
    end
  end

  @doc "The name of a module's type in typespecs, which may not redefine a built-in type."
  @spec typespec_name(Type.key()) :: atom()
  def typespec_name({name, _arity} = key), do: if(built_in?(key), do: :"#{name}_", else: name)

  @spec built_in?(Type.key()) :: boolean()
  def built_in?({name, arity} = key),
    do: :erl_internal.is_type(name, arity) or key in @elixir_types

  defp widen_all(types, context), do: Enum.map(types, &widen(&1, context))

  defp bare(name, %{labels: labels} = context) do
    cond do
      name in context.vars ->
        {:bare, name}

      Keyword.has_key?(labels, name) and not built_in?({name, 0}) and
          not Scope.type?(context.scope, {name, 0}) ->
        widen(Keyword.fetch!(labels, name), %{context | labels: Keyword.delete(labels, name)})

      true ->
        local(name, [], context)
    end
  end

  defp local(name, args, %{scope: scope} = context) do
    key = {name, length(args)}

    cond do
      key in scope.types -> {:local, typespec_name(key), widen_all(args, context)}
      key == {:dynamic, 0} and not Scope.type?(scope, key) -> @term
      key == {:pid, 1} and not Scope.type?(scope, key) -> {:local, :pid, []}
      true -> {:local, name, widen_all(args, context)}
    end
  end

  defp remote(nil, _name, _args, _context), do: @term
  defp remote(Task, :t, [_result], _context), do: {:remote, {:name, Task}, :t, []}

  defp remote(GenServer, name, [_module], _context) when name in [:name, :server],
    do: {:remote, {:name, GenServer}, name, []}

  # Elixir reads a path to the module itself as a local type, and fails if there is none.
  defp remote(module, name, args, %{scope: %{env: %{module: module}} = scope} = context) do
    if Scope.type?(scope, {name, length(args)}), do: local(name, args, context), else: @term
  end

  defp remote(module, name, args, context) do
    if submodule?(module, context.scope),
      do: @term,
      else: {:remote, {:name, module}, name, widen_all(args, context)}
  end

  # In a behaviour, `Sub.t()` is a type of each implementation's own submodule.
  defp submodule?(module, %{env: %{module: own}}) do
    Store.open?(own) and
      Enum.any?(Store.all(own, :submodules), fn name ->
        module in [Module.concat([name]), Module.concat(own, name)]
      end)
  end

  defp root({:name, module}), do: module
  defp root({:apply, path, _args}), do: root(path)
  defp root(_through_a_value), do: nil
end
