defmodule Melix.Test.Signatures.Definitions do
  @moduledoc "Resolves the names in a bundled signature against the installed library."

  alias Melix.Syntax.{DeclarationParser, Scope, Type}

  @doc "The declarations of each bundled module of Elixir and OTP."
  def bundled do
    for {module, binary} <- Melix.Signatures.bundled(),
        {1, [{^module, file, _line, declarations}]} = :erlang.binary_to_term(binary),
        not String.contains?(file, "/deps/"),
        into: %{},
        do: {module, declarations}
  end

  @doc """
  A type without labels or aliases. Variables become `{:var, name}`, and what remains of names is
  built in or, for the types that `leaves` lists, `{:leaf, module, name, args}`.
  """
  def resolve(type, module, vars, context)

  def resolve({:named, _label, type}, module, vars, context),
    do: resolve(type, module, vars, context)

  def resolve({:bare, name}, module, vars, context) do
    Map.get_lazy(vars, name, fn -> resolve({:local, name, []}, module, vars, context) end)
  end

  def resolve({:remote, {:name, owner}, name, args}, module, vars, context) do
    args = Enum.map(args, &resolve(&1, module, vars, context))

    unfold(owner, name, args, context) ||
      raise "no type #{inspect(owner)}.#{name}/#{length(args)}"
  end

  def resolve({:local, name, args}, module, vars, context) do
    args = Enum.map(args, &resolve(&1, module, vars, context))

    cond do
      built_in?({name, length(args)}) -> {:local, name, args}
      definition = unfold(module, name, args, context) -> definition
      true -> raise "no type #{name}/#{length(args)} in #{inspect(module)}"
    end
  end

  def resolve(type, module, vars, context) do
    Type.map_children(type, &resolve(&1, module, vars, context))
  end

  defp built_in?(key) do
    Melix.Syntax.Widening.built_in?(key) or key in [dynamic: 0, elements: 1, phantom: 1, pid: 1]
  end

  defp unfold(module, name, args, context) do
    key = {name, length(args)}

    cond do
      {module, name} in context.leaves ->
        {:leaf, module, name, args}

      definition =
          find(Map.get(context.bundled, module, []), key) || find(installed(module, name), key) ->
        {vars, body} = definition
        resolve(body, module, Map.new(Enum.zip(vars, args)), context)

      true ->
        nil
    end
  end

  defp find(declarations, {name, arity}) do
    Enum.find_value(declarations, fn
      {:type, _, _kind, ^name, vars, body} when length(vars) == arity -> {vars, body}
      {:param, _, ^name, default} when arity == 0 -> {[], default}
      _other -> nil
    end)
  end

  defp installed(module, name) do
    {:ok, types} = Code.Typespec.fetch_types(module)
    scope = %Scope{env: %Macro.Env{module: module}, types: []}

    for {_kind, {^name, _, _} = type} <- types do
      DeclarationParser.parse(:type, Code.Typespec.type_to_quoted(type), scope)
    end
  end
end
