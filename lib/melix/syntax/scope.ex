defmodule Melix.Syntax.Scope do
  @moduledoc false
  # What names mean where a type is written.

  alias Melix.Syntax.Type

  @enforce_keys [:env, :types]
  defstruct [:env, :types]

  @typedoc """
  `types` are those that the module declares, above or below this place. A module parameter is
  among them, as `{:Ord, 0}`.
  """
  @type t :: %__MODULE__{env: Macro.Env.t(), types: [Type.key()]}

  @doc "Whether the module has a type of this name, which then hides a built-in one."
  @spec type?(t(), Type.key()) :: boolean()
  def type?(%{env: %{module: module}, types: types}, key) do
    key in types or (module != nil and Module.open?(module) and defines_type?(module, key))
  end

  @doc "Whether a module that is being compiled has this typespec so far."
  @spec defines_type?(module(), Type.key()) :: boolean()
  def defines_type?(module, {name, arity}) when arity in 0..255,
    do: Module.defines_type?(module, {name, arity})

  def defines_type?(_module, _key), do: false

  @doc "Expands an alias or a macro. As in a typespec, the module gains no dependency by it."
  @spec expand(t(), Macro.t()) :: Macro.output()
  def expand(%{env: env}, {:@, _meta, [{name, _, context}]})
      when is_atom(name) and is_atom(context) do
    if env.module != nil and Module.open?(env.module), do: Module.get_attribute(env.module, name)
  end

  def expand(%{env: env}, {:__aliases__, _meta, _segments} = name) do
    Macro.expand(name, %{env | tracers: [__MODULE__]})
  end

  def expand(%{env: env}, other), do: Macro.expand(other, env)

  @doc "The compiler tracer of `expand/2`: the alias counts as used, the module not as needed."
  @spec trace(tuple() | atom(), Macro.Env.t()) :: :ok
  def trace({:alias_expansion, _meta, _as, _module} = event, %{lexical_tracker: tracker} = env)
      when is_pid(tracker) do
    :elixir_lexical.trace(event, env)
  end

  def trace(_event, _env), do: :ok
end
