defmodule Melix.Syntax.Expression do
  @moduledoc false
  # `assume`, `typed` and `instance`. Each is a `case` that the compiler optimises away, while its
  # metadata carries the type to the debug info.

  alias Melix.Syntax.{Annotations, Malformed, Records, Store, Type, TypeParser}

  @spec assume(Macro.t(), Macro.t(), Macro.Env.t()) :: Macro.t()
  def assume(value, written, env) do
    type = written |> TypeParser.type(Store.scope(env)) |> noted(env)
    marked(value, Annotations.mark(:assume, type), env)
  end

  @spec typed(Macro.t(), Macro.t(), Macro.t(), Macro.Env.t()) :: Macro.t()
  def typed(value, written, variables, env) do
    scope = Store.scope(env)
    type = written |> TypeParser.type(scope) |> noted(env)

    case TypeParser.bounded_variables(variables, scope) do
      {:ok, vars} ->
        vars = for {var, bound} <- vars, do: {var, bound && noted(bound, env)}
        marked(value, Annotations.mark(:typed, type, vars), env)

      :error ->
        Malformed.raise!(:variables, variables, env)
    end
  end

  @spec instance(Macro.t(), Macro.Env.t()) :: Macro.t()
  def instance(written, env) do
    path = path(written, env)
    if from_parameter?(path), do: Malformed.raise!(:instance, written, env)
    marked(module(written), Annotations.mark(:instance, path), env)
  end

  @doc "A path outside any declaration of the module."
  @spec path(Macro.t(), Macro.Env.t()) :: Type.path()
  def path(written, env) do
    path = written |> TypeParser.path(Store.scope(env)) |> Type.map_path(&Records.expand(&1, env))
    note({:module, path}, env)
    path
  end

  @doc "The code for the module that a written path leads to."
  @spec module(Macro.t()) :: Macro.t()
  def module({{:., _, [Access, :get]}, _, [path, _args]}), do: module(path)
  def module({:__aliases__, _, [{:__MODULE__, _, _} | _]} = name), do: name

  def module({:__aliases__, _, [root | segments]}) when not is_atom(root) do
    below = Module.concat(for segment <- segments, is_atom(segment), do: segment)
    quote do: Module.concat(unquote(module(root)), unquote(below))
  end

  def module(name), do: name

  # At run time a module parameter is an argument, and its name is no module's.
  defp from_parameter?({:variable, name}), do: Type.module_name?(name)
  defp from_parameter?({:name, _module}), do: false
  defp from_parameter?({_step, path, _rest}), do: from_parameter?(path)

  defp noted(type, env) do
    type = Records.expand(type, env)
    note(type, env)
    type
  end

  defp note(type, %{module: module}) do
    if Store.open?(module), do: Store.add(module, :assumed, type)
  end

  defp marked(value, mark, %{context: nil}) do
    {:case, mark, [value, [do: quote(do: (value -> value))]]}
  end

  # A pattern or a guard may hold no `case`.
  defp marked(value, _mark, _env), do: value
end
