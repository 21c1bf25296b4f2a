defmodule Melix.Syntax.Declaration do
  @moduledoc false
  # A module attribute that says something about types, as the checker reads it.

  alias Melix.Syntax.Type

  @type line :: non_neg_integer()
  @type type_kind :: :type | :typep | :opaque | :abstract
  @type spec_kind :: :spec | :callback | :macrocallback

  @typedoc "For an abstract type, the last part is its default."
  @type definition :: {:type, line(), type_kind(), atom(), [atom()], Type.t() | nil}

  @typedoc "The name, the arguments, the result, and the variables with their bounds."
  @type spec :: {spec_kind(), line(), atom(), [Type.t()], Type.t(), [{atom(), Type.t() | nil}]}

  @typedoc "What an attribute declares."
  @type written ::
          definition()
          | spec()
          | {:behaviour, line(), module(), Type.named()}
          | {:param, line(), atom(), Type.t() | nil}
          | {:binding | :submodule | :module_param, line(), atom(), Type.t()}

  @typedoc """
  A `:helper` is a typespec that erasure added, which the checker must not see. A `:filled` names a
  function of an instance's origin, and the positions of the arguments that the instance passes.
  """
  @type t ::
          written()
          | {:filled, line(), atom(), arity(), [non_neg_integer()]}
          | {:instance, line(), Type.path(), generative :: boolean(), parent :: module() | nil}
          | {:helper, line(), atom(), non_neg_integer()}

  @doc "The types written in a declaration."
  @spec types(t()) :: [Type.t()]
  def types(declaration) do
    case declaration do
      {:type, _line, _kind, _name, _vars, body} -> List.wrap(body)
      {_kind, _line, _name, params, result, vars} -> [result | params] ++ bounds(vars)
      {:behaviour, _line, _module, args} -> Keyword.values(args)
      {:instance, _line, path, _generative, _parent} -> [{:module, path}]
      {:helper, _line, _name, _arity} -> []
      {:filled, _line, _name, _arity, _positions} -> []
      {_kind, _line, _name, type} -> List.wrap(type)
    end
  end

  @doc "Applies `fun` to the types written in a declaration."
  @spec map_types(t(), (Type.t() -> Type.t())) :: t()
  def map_types(declaration, fun) do
    case declaration do
      {:type, line, kind, name, vars, body} ->
        {:type, line, kind, name, vars, body && fun.(body)}

      {_kind, _line, _name, _params, _result, _vars} ->
        map_spec(declaration, fun)

      {:behaviour, line, module, args} ->
        {:behaviour, line, module, Type.map_named(args, fun)}

      {:instance, line, path, generative, parent} ->
        {:instance, line, Type.map_path(path, fun), generative, parent}

      {:param, line, name, default} ->
        {:param, line, name, default && fun.(default)}

      {:helper, _line, _name, _arity} ->
        declaration

      {:filled, _line, _name, _arity, _positions} ->
        declaration

      {kind, line, name, type} ->
        {kind, line, name, fun.(type)}
    end
  end

  @spec map_spec(spec(), (Type.t() -> Type.t())) :: spec()
  def map_spec({kind, line, name, params, result, vars}, fun) do
    vars = for {var, bound} <- vars, do: {var, bound && fun.(bound)}
    {kind, line, name, Enum.map(params, fun), fun.(result), vars}
  end

  defp bounds(vars), do: for({_var, bound} <- vars, bound != nil, do: bound)
end
