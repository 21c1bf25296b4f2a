defmodule Melix.Syntax.Recorder do
  @moduledoc false
  # Records each declaration of a module, and hands its erasure to Kernel's `@` in the same place,
  # so that `@doc`, `@typedoc` and other macros meet it where they would without Melix.

  import Melix.Syntax.DeclarationParser, only: [is_declaration: 1]

  alias Melix.Syntax.{Annotations, Completion, Declaration, DeclarationParser}
  alias Melix.Syntax.{Erasure, Filling, Records, Scope, Store, Typespec}

  @hook {__MODULE__, :__before_compile__}

  @spec start(Macro.Env.t(), Annotations.mode()) :: :ok
  def start(%{module: module}, mode) do
    Store.open(module, mode)
    run_last(module)
  end

  @doc "The code for an attribute, or `nil` if it is Kernel's to handle."
  @spec expand(Macro.t(), Macro.Env.t()) :: Macro.t() | nil
  def expand({name, meta, [written]}, %{function: nil, context: nil, module: module} = env)
      when is_declaration(name) do
    if Store.open?(module) do
      Enum.each(DeclarationParser.declared_types(name, written), &Store.add(module, :types, &1))
      place = Store.keep_place(env, written)
      args = [module, place, name | evaluated(name, written)]
      emit(name, meta, quote(do: unquote(__MODULE__).declare(unquote_splicing(args))))
    end
  end

  def expand(_attribute, _env), do: nil

  @doc "Runs in the module's body, and gives the erasure."
  @spec declare(module(), atom(), atom()) :: Macro.t()
  def declare(module, place, attribute) do
    {env, written} = Store.place(module, place)
    record(attribute, written, env)
  end

  @doc "The same, for an attribute whose value is only known then."
  @spec declare(module(), atom(), atom(), Macro.t()) :: Macro.t()
  def declare(module, place, attribute, value) do
    {env, _written} = Store.place(module, place)
    record(attribute, value, env)
  end

  defp record(attribute, written, %{module: module} = env) do
    scope = Store.scope(env)
    declaration = DeclarationParser.parse(attribute, written, scope)
    Store.add(module, :declarations, declaration)
    run_last(module)
    erase(declaration, scope)
  end

  @spec __before_compile__(Macro.Env.t()) :: Macro.t()
  defmacro __before_compile__(%{module: module} = env) do
    declarations = Store.all(module, :declarations)
    {typespecs, helpers} = Completion.typespecs(declarations, Store.scope(env))

    recorded =
      for declaration <- declarations do
        Declaration.map_types(
          declaration,
          &Records.expand(&1, %{env | line: elem(declaration, 1)})
        )
      end

    Annotations.persist(module, Store.close(module), recorded ++ helpers)
    Filling.persist(module, declarations)
    declare_behaviours_once(module)
    {:__block__, [], typespecs}
  end

  defp evaluated(name, written) do
    cond do
      fragments?(written) -> [Macro.escape(written, unquote: true)]
      name == :behaviour and not path?(written) -> [written]
      true -> []
    end
  end

  defp fragments?({form, _meta, [_]}) when form in [:unquote, :unquote_splicing], do: true
  defp fragments?({:., _meta, [_, :unquote]}), do: true
  defp fragments?({form, _meta, args}), do: fragments?(form) or fragments?(args)
  defp fragments?({left, right}), do: fragments?(left) or fragments?(right)
  defp fragments?(list) when is_list(list), do: Enum.any?(list, &fragments?/1)
  defp fragments?(_leaf), do: false

  # Kernel evaluates the value of `@behaviour`, so it may also be a variable or a call.
  defp path?({{:., _, [Access, :get]}, _, [_module, [{_name, _type} | _]]}), do: true
  defp path?({{:., _, [Access, :get]}, _, [module, _args]}), do: path?(module)
  defp path?(written), do: match?({:__aliases__, _, _}, written)

  defp emit(name, _meta, call) when name in [:behaviour, :param, :submodule], do: call

  defp emit(:opaque, meta, call) do
    quote do
      case unquote(call) do
        {:opaque, erased} -> unquote(kernel_attribute(:opaque, meta, quote(do: erased)))
        {:type, erased} -> unquote(kernel_attribute(:type, meta, quote(do: erased)))
      end
    end
  end

  defp emit(name, meta, call), do: kernel_attribute(name, meta, quote(do: elem(unquote(call), 1)))

  defp kernel_attribute(name, meta, value) do
    {{:., meta, [Kernel, :@]}, meta, [{name, meta, [{:unquote, meta, [value]}]}]}
  end

  @spec erase(Declaration.written(), Scope.t()) :: Macro.t()
  defp erase({:type, _, _, _, _, _} = definition, scope) do
    {:type, _, kind, _, _, _} = erased = Erasure.definition(definition, scope)
    Store.add(scope.env.module, :erased, erased)
    {kind, Typespec.quoted(erased)}
  end

  defp erase({kind, _, _, _, _, _} = spec, scope) do
    erased = Erasure.spec(spec, scope)
    Store.add(scope.env.module, :erased, erased)
    {kind, Typespec.quoted(erased)}
  end

  defp erase({:behaviour, _line, behaviour, _args}, scope) do
    Module.put_attribute(scope.env.module, :behaviour, behaviour)
  end

  # A parameter's type is emitted last, so its doc must not go to the next type.
  defp erase({kind, _line, name, _type}, %{env: %{module: module}})
       when kind in [:param, :binding] do
    Store.add(module, :docs, {name, Module.delete_attribute(module, :typedoc)})
  end

  defp erase({:module_param, _line, _name, _bound}, %{env: %{module: module}}) do
    Module.delete_attribute(module, :typedoc)
  end

  defp erase({:submodule, _line, name, _type}, scope),
    do: Store.add(scope.env.module, :submodules, name)

  # The hooks of other macros may add types and behaviours, which ours has to see.
  defp run_last(module) do
    hooks = Module.get_attribute(module, :before_compile)

    unless List.first(hooks) == @hook do
      replace_all(module, :before_compile, Enum.reverse([@hook | List.delete(hooks, @hook)]))
    end

    :ok
  end

  # `use GenServer` beside `@behaviour GenServer[...]` would otherwise conflict with itself.
  defp declare_behaviours_once(module) do
    behaviours = module |> Module.get_attribute(:behaviour) |> Enum.reverse()
    distinct = Enum.uniq(behaviours)
    if distinct != behaviours, do: replace_all(module, :behaviour, distinct)
  end

  defp replace_all(module, attribute, values) do
    Module.delete_attribute(module, attribute)
    Enum.each(values, &Module.put_attribute(module, attribute, &1))
  end
end
