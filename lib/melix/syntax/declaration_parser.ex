defmodule Melix.Syntax.DeclarationParser do
  @moduledoc false
  # Quoted module attributes to `Melix.Syntax.Declaration`.

  alias Melix.Syntax.{Declaration, Malformed, Scope, Type, TypeParser}

  @definitions [:type, :typep, :opaque]
  @specs [:spec, :callback, :macrocallback]

  @doc "Whether an attribute of this name is a declaration."
  @spec is_declaration(Macro.t()) :: Macro.t()
  defguard is_declaration(name)
           when name in @definitions or name in @specs or name in [:behaviour, :param, :submodule]

  @spec parse(atom(), Macro.t(), Scope.t()) :: Declaration.written()
  def parse(attribute, written, scope) do
    case declaration(attribute, written, scope.env.line, scope) do
      {:ok, declaration} -> declaration
      _error -> Malformed.raise!(form(attribute), written, scope.env)
    end
  end

  @doc "The types that an attribute gives its module, as far as shows before it is evaluated."
  @spec declared_types(atom(), Macro.t()) :: [Type.key()]
  def declared_types(:behaviour, {{:., _, [Access, :get]}, _, [_, args]}) when is_list(args) do
    for {name, _type} when is_atom(name) <- args, not Type.module_name?(name), do: {name, 0}
  end

  def declared_types(:param, {:"::", _, [{:__aliases__, _, [name]}, _bound]}) when is_atom(name),
    do: [{name, 0}]

  def declared_types(attribute, written) when attribute in [:param | @definitions] do
    {head, _operator, _body} = split(written)

    case head(head) do
      {:ok, name, args} -> [{name, length(args)}]
      :error -> []
    end
  end

  def declared_types(_attribute, _written), do: []

  defp declaration(attribute, written, line, scope) when attribute in @definitions do
    {head, operator, body} = split(written)

    with {:ok, kind} <- type_kind(attribute, operator),
         {:ok, name, args} <- head(head),
         {:ok, vars} <- TypeParser.variables(args) do
      {:ok, {:type, line, kind, name, vars, operator && TypeParser.type(body, scope)}}
    end
  end

  defp declaration(attribute, written, line, scope) when attribute in @specs do
    with {{:"::", _, [head, result]}, guards} <- split_guards(written),
         {:ok, name, args} <- head(head),
         {:ok, vars} <- TypeParser.bounded_variables(guards, scope) do
      params = TypeParser.types(args, scope)
      {:ok, {attribute, line, name, params, TypeParser.type(result, scope), vars}}
    else
      _other -> :error
    end
  end

  # In its own bound the name still means what it meant before, as in `@param Order :: Order[...]`.
  defp declaration(:param, {:"::", _, [{:__aliases__, _, [name]}, bound]}, line, scope)
       when is_atom(name) do
    scope = %{scope | types: Enum.reject(scope.types, &(&1 == {name, 0}))}
    {:ok, {:module_param, line, name, TypeParser.type(bound, scope)}}
  end

  defp declaration(:param, written, line, scope) do
    {head, operator, body} = split(written)

    case {head(head), operator} do
      {{:ok, name, []}, nil} -> {:ok, {:param, line, name, nil}}
      {{:ok, name, []}, :\\} -> {:ok, {:param, line, name, TypeParser.type(body, scope)}}
      {{:ok, name, []}, :"::"} -> {:ok, {:binding, line, name, TypeParser.type(body, scope)}}
      _other -> :error
    end
  end

  defp declaration(:behaviour, written, line, scope) do
    case TypeParser.path(written, scope) do
      {:name, module} -> {:ok, {:behaviour, line, module, []}}
      {:apply, {:name, module}, args} -> {:ok, {:behaviour, line, module, args}}
      _other -> :error
    end
  end

  defp declaration(:submodule, {:"::", _, [{:__aliases__, _, [name]}, type]}, line, scope)
       when is_atom(name) do
    {:ok, {:submodule, line, name, TypeParser.type(type, scope)}}
  end

  defp declaration(_attribute, _written, _line, _scope), do: :error

  defp split({operator, _, [head, body]}) when operator in [:"::", :\\],
    do: {head, operator, body}

  defp split(head), do: {head, nil, nil}

  defp split_guards({:when, _, [spec, guards]}), do: {spec, guards}
  defp split_guards(spec), do: {spec, []}

  defp head({name, _, _}) when name in [:"::", :\\, :when, :__aliases__, :{}, :%{}], do: :error
  defp head({name, _, context}) when is_atom(name) and is_atom(context), do: {:ok, name, []}
  defp head({name, _, args}) when is_atom(name) and is_list(args), do: {:ok, name, args}
  defp head(_other), do: :error

  defp type_kind(attribute, :"::"), do: {:ok, attribute}
  defp type_kind(:opaque, _default_or_nothing), do: {:ok, :abstract}
  defp type_kind(_attribute, _operator), do: :error

  defp form(attribute) when attribute in [:type, :typep], do: :definition
  defp form(:macrocallback), do: :callback
  defp form(attribute), do: attribute
end
