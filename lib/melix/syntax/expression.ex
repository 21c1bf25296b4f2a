defmodule Melix.Syntax.Expression do
  @moduledoc false
  # `assume` and `instance`. Each is a `case` that the compiler optimises away, while its metadata
  # carries the type to the debug info.

  alias Melix.Syntax.{Annotations, Records, Store, Type, TypeParser}

  @spec assume(Macro.t(), Macro.t(), Macro.Env.t()) :: Macro.t()
  def assume(value, written, env) do
    type = written |> TypeParser.type(Store.scope(env)) |> Records.expand(env)
    note(type, env)
    marked(value, Annotations.mark(:assume, type), env)
  end

  @spec instance(Macro.t(), Macro.Env.t()) :: Macro.t()
  def instance(written, env) do
    path = path(written, env)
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

  defp note(type, %{module: module}) do
    if Store.open?(module), do: Store.add(module, :assumed, type)
  end

  defp marked(value, mark, %{context: nil}) do
    {:case, mark, [value, [do: quote(do: (value -> value))]]}
  end

  # A pattern or a guard may hold no `case`.
  defp marked(value, _mark, _env), do: value
end
