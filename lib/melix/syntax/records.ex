defmodule Melix.Syntax.Records do
  @moduledoc false
  # `record(:name, field: type)` to the tuple that it stands for, which the checker could not know.

  alias Melix.Syntax.{Malformed, Type}

  @spec expand(Type.t(), Macro.Env.t()) :: Type.t()
  def expand({:record, name, given}, env) do
    # A record's macro, given a tuple that is no literal record, expands to a call with its fields.
    case Macro.expand({name, [], [{:{}, [], []}]}, env) do
      {_call, _meta, [tag, fields | _rest]} when is_atom(tag) and is_list(fields) ->
        types =
          for {field, _default} when is_atom(field) <- fields,
              do: Keyword.get(given, field, {:local, :term, []})

        {:tuple, [{:atom, tag} | Enum.map(types, &expand(&1, env))]}

      _other ->
        Malformed.raise!(:unknown_record, name, env)
    end
  end

  def expand(type, env), do: Type.map_children(type, &expand(&1, env))
end
