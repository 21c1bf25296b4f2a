defmodule Melix.Syntax.TypeParser do
  @moduledoc false
  # Quoted types and module paths to `Melix.Syntax.Type`.

  alias Melix.Syntax.{Malformed, Scope, Type}

  defguardp is_variable(name, context) when is_atom(name) and is_atom(context) and name != :...

  @spec type(Macro.t(), Scope.t()) :: Type.t()
  def type(atom, _scope) when is_atom(atom), do: {:atom, atom}
  def type(integer, _scope) when is_integer(integer), do: {:range, integer, integer}

  def type({sign, _, [n]}, scope) when sign in [:+, :-] and is_integer(n),
    do: signed(sign, n, scope)

  def type({:.., _, [_, _]} = range, scope), do: range(range, scope)
  def type({:<<>>, _, segments} = bits, scope) when is_list(segments), do: bits(bits, scope)
  def type(list, scope) when is_list(list), do: list(list, scope)
  def type({left, right}, scope), do: {:tuple, types([left, right], scope)}
  def type({:{}, _, items}, scope) when is_list(items), do: {:tuple, types(items, scope)}
  def type({:%{}, _, [{:..., _, _} | fields]}, scope), do: {:map, :open, fields(fields, scope)}

  def type({:%{}, _, fields}, scope) when is_list(fields),
    do: {:map, :closed, fields(fields, scope)}

  def type({:%, _, _} = struct, scope), do: struct_type(struct, scope)
  def type({:__block__, _, [inner]}, scope), do: type(inner, scope)
  def type({:not, _, [inner]}, scope), do: {:not, type(inner, scope)}
  def type({:and, _, [_, _] = sides}, scope), do: {:intersection, types(sides, scope)}

  def type({operator, _, [left, right]}, scope) when operator in [:|, :or] do
    case type(right, scope) do
      {:union, others} -> {:union, [type(left, scope) | others]}
      other -> {:union, [type(left, scope), other]}
    end
  end

  def type({:"::", _, [{name, _, context}, inner]}, scope) when is_variable(name, context) do
    {:named, name, type(inner, scope)}
  end

  def type({:"::", _, [label, _]}, scope), do: Malformed.raise!(:label, label, scope.env)
  def type({{:., _, [Access, :get]}, _, [_, _]} = path, scope), do: {:module, path(path, scope)}

  def type({form, _, _} = path, scope) when form in [:__aliases__, :__MODULE__] do
    case path(path, scope) do
      {:name, module} -> {:atom, module}
      other -> {:module, other}
    end
  end

  def type({{:., _, [module, name]}, _, args}, scope) when is_atom(name) and is_list(args) do
    {:remote, path(module, scope), name, types(args, scope)}
  end

  def type({name, _, context}, _scope) when is_variable(name, context), do: {:bare, name}

  def type({name, _, args} = call, scope) when is_atom(name) and is_list(args) do
    cond do
      Macro.classify_atom(name) != :identifier -> Malformed.raise!(:type, call, scope.env)
      keyword?(name, length(args), scope) -> keyword(call, scope)
      true -> {:local, name, types(args, scope)}
    end
  end

  def type(other, scope), do: Malformed.raise!(:type, other, scope.env)

  @spec types([Macro.t()], Scope.t()) :: [Type.t()]
  def types(quoted, scope), do: Enum.map(quoted, &type(&1, scope))

  @spec path(Macro.t(), Scope.t()) :: Type.path()
  def path({{:., _, [Access, :get]}, _, [module, args]} = written, scope) do
    if is_list(args) and args != [] and Keyword.keyword?(args),
      do: {:apply, path(module, scope), named(args, scope)},
      else: Malformed.raise!(:arguments, written, scope.env)
  end

  def path({:__aliases__, _, [root | segments]}, scope) when not is_atom(root) do
    segments
    |> Enum.filter(&is_atom/1)
    |> Enum.reduce(path(root, scope), fn
      segment, {:name, module} -> {:name, Module.concat(module, segment)}
      segment, path -> {:sub, path, segment}
    end)
  end

  def path({:__aliases__, _, [root | segments]} = written, scope) do
    if {root, 0} in scope.types,
      do: segments |> Enum.filter(&is_atom/1) |> Enum.reduce({:variable, root}, &{:sub, &2, &1}),
      else: expanded(written, scope)
  end

  def path({name, _, context}, _scope) when is_variable(name, context) and name != :__MODULE__ do
    {:variable, name}
  end

  def path({:__block__, _, [inner]}, scope), do: path(inner, scope)

  def path(other, scope), do: expanded(other, scope)

  @doc "`a: var, b: bound`, or `:error` if this is something else."
  @spec bounded_variables(Macro.t(), Scope.t()) :: {:ok, [{atom(), Type.t() | nil}]} | :error
  def bounded_variables(written, scope) do
    if is_list(written) and Keyword.keyword?(written),
      do: {:ok, for({var, bound} when is_atom(var) <- written, do: {var, bound(bound, scope)})},
      else: :error
  end

  @doc "The names of variables, or `:error` if one of these is something else."
  @spec variables([Macro.t()]) :: {:ok, [atom()]} | :error
  def variables(quoted) do
    names = for {name, _, context} when is_variable(name, context) <- quoted, do: name
    if length(names) == length(quoted), do: {:ok, names}, else: :error
  end

  defp expanded(written, scope) do
    case Scope.expand(scope, written) do
      module when is_atom(module) and module != nil -> {:name, module}
      _other -> Malformed.raise!(:module, written, scope.env)
    end
  end

  defp bound({:var, _, context}, _scope) when is_atom(context), do: nil
  defp bound(type, scope), do: type(type, scope)

  defp keyword?(name, arity, scope) do
    name in [:behaviour, :like, :forall, :record] and arity > 0 and
      not Scope.type?(scope, {name, arity})
  end

  defp keyword({:behaviour, _, [module]}, scope), do: {:behaviour, path(module, scope)}
  defp keyword({:like, _, [module]}, scope), do: {:like, path(module, scope)}
  defp keyword({:record, _, [name]}, _scope) when is_atom(name), do: {:record, name, []}

  defp keyword({:record, _, args} = written, scope) do
    with [name, fields] when is_atom(name) and is_list(fields) <- args,
         true <- Keyword.keyword?(fields) do
      {:record, name, named(fields, scope)}
    else
      _other -> Malformed.raise!(:record, written, scope.env)
    end
  end

  defp keyword({:forall, _, args} = written, scope) do
    case variables(Enum.drop(args, -1)) do
      {:ok, [_ | _] = names} -> {:forall, names, type(List.last(args), scope)}
      _other -> Malformed.raise!(:forall, written, scope.env)
    end
  end

  defp keyword(written, scope), do: Malformed.raise!(:type, written, scope.env)

  defp named(pairs, scope),
    do: for({name, quoted} when is_atom(name) <- pairs, do: {name, type(quoted, scope)})

  defp signed(:+, integer, scope), do: type(integer, scope)
  defp signed(:-, integer, scope), do: type(-integer, scope)

  defp range({:.., _, ends} = written, scope) do
    case types(ends, scope) do
      [{:range, first, first}, {:range, last, last}] when first <= last -> {:range, first, last}
      _other -> Malformed.raise!(:range, written, scope.env)
    end
  end

  defp bits({:<<>>, _, segments} = written, scope) do
    case Enum.map(segments, &segment/1) do
      [] -> {:bits, 0, 0}
      [size: size] -> {:bits, size, 0}
      [unit: unit] -> {:bits, 0, unit}
      [size: size, unit: unit] -> {:bits, size, unit}
      _other -> Malformed.raise!(:bits, written, scope.env)
    end
  end

  defp segment({:"::", _, [{:_, _, _}, size]}) when is_integer(size) and size >= 0,
    do: {:size, size}

  defp segment({:"::", _, [{:_, _, _}, {:*, _, [{:_, _, _}, unit]}]}) when unit in 1..256 do
    {:unit, unit}
  end

  defp segment(_other), do: :error

  defp list([], _scope), do: {:empty_list}
  defp list([{:->, _, [[{:..., _, _}], result]}], scope), do: {:fun, :any, type(result, scope)}

  defp list([{:->, _, [params, result]}], scope) when is_list(params) do
    {:fun, types(params, scope), type(result, scope)}
  end

  defp list([{:..., _, _}], _scope), do: {:local, :nonempty_list, []}
  defp list([item, {:..., _, _}], scope), do: {:local, :nonempty_list, [type(item, scope)]}
  defp list([item], scope), do: {:local, :list, [type(item, scope)]}

  defp list(pairs, scope) do
    if Keyword.keyword?(pairs),
      do: {:local, :list, [{:union, types(pairs, scope)}]},
      else: Malformed.raise!(:list, pairs, scope.env)
  end

  defp fields(fields, scope) do
    Enum.map(fields, fn
      {{presence, _, [key]}, value} when presence in [:required, :optional] ->
        {presence, type(key, scope), type(value, scope)}

      {key, value} ->
        {:required, type(key, scope), type(value, scope)}

      other ->
        Malformed.raise!(:map, other, scope.env)
    end)
  end

  defp struct_type(written, scope) do
    with {:%, _, [name, {:%{}, _, fields}]} when is_list(fields) <- written,
         true <- Keyword.keyword?(fields),
         {:name, module} <- path(name, scope) do
      {:struct, module, named(fields, scope)}
    else
      _other -> Malformed.raise!(:struct, written, scope.env)
    end
  end
end
