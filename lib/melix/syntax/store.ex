defmodule Melix.Syntax.Store do
  @moduledoc false
  # What `use Melix` remembers about a module while it is compiled, in the module's attributes.
  #
  # A module's body is expanded whole and then evaluated. So by the time a declaration is evaluated,
  # the names of the types below it are known too.

  alias Melix.Syntax.{Annotations, Declaration, Scope, Type}

  @typedoc """
  * `:declarations`: what was written.
  * `:erased`: the typespecs that were emitted for it.
  * `:types`: the keys of the types that it declares.
  * `:assumed`: the types written in `assume`, `typed` and `instance`.
  * `:submodules`: the names in its `@submodule`s so far.
  * `:docs`: the `@typedoc` of each parameter.
  """
  @type shelf :: :declarations | :erased | :types | :assumed | :submodules | :docs

  @shelves %{
    declarations: :__melix_declarations__,
    erased: :__melix_erased__,
    types: :__melix_types__,
    assumed: :__melix_assumed__,
    submodules: :__melix_submodules__,
    docs: :__melix_docs__
  }

  @mode :__melix_mode__
  @places :__melix_places__

  @spec open(module(), Annotations.mode()) :: :ok
  def open(module, mode) do
    unless open?(module) do
      Enum.each(Map.values(@shelves), &Module.register_attribute(module, &1, accumulate: true))
    end

    Module.put_attribute(module, @mode, mode)
  end

  @doc "False in a nested module, which inherits the imports but did not say `use Melix`."
  @spec open?(module() | nil) :: boolean()
  def open?(module) do
    module != nil and Module.open?(module) and Module.has_attribute?(module, @mode)
  end

  @doc "Ends the recording, and gives the module's mode."
  @spec close(module()) :: Annotations.mode()
  def close(module), do: Module.delete_attribute(module, @mode)

  @spec add(module(), shelf(), Declaration.t() | Type.t() | atom() | {atom(), term()}) :: :ok
  def add(module, shelf, item),
    do: Module.put_attribute(module, Map.fetch!(@shelves, shelf), item)

  @doc "In the order in which they were added."
  @spec all(module(), :declarations | :erased) :: [Declaration.t()]
  @spec all(module(), :types) :: [Type.key()]
  @spec all(module(), :assumed) :: [Type.t()]
  @spec all(module(), :submodules) :: [atom()]
  @spec all(module(), :docs) :: [{atom(), Macro.t()}]
  def all(module, shelf) do
    module |> Module.get_attribute(Map.fetch!(@shelves, shelf), []) |> Enum.reverse()
  end

  @spec scope(Macro.Env.t()) :: Scope.t()
  def scope(env),
    do: %Scope{env: env, types: if(open?(env.module), do: all(env.module, :types), else: [])}

  @doc "Keeps a declaration until evaluation. Quoting it would make the body slow to compile."
  @spec keep_place(Macro.Env.t(), Macro.t()) :: atom()
  def keep_place(%{module: module} = env, written) do
    count = Module.get_attribute(module, @places, 0)
    place = :"__melix_place_#{count}__"
    Module.put_attribute(module, @places, count + 1)
    Module.put_attribute(module, place, {env, written})
    place
  end

  @spec place(module(), atom()) :: {Macro.Env.t(), Macro.t()}
  def place(module, place), do: Module.get_attribute(module, place)
end
