defmodule Melix.Syntax.Imports do
  @moduledoc false
  # The macros that `use Melix` imports.
  #
  # Elixir refuses a call to a name that is both imported and defined, or imported twice. A module
  # may have a `typed` of its own further down, which only its source shows at this point.

  @always [assume: 2, definstance: 2, definstance: 3, instance: 1]
  @typed [typed: 2, typed: 3]
  @definers [:def, :defp, :defmacro, :defmacrop, :defguard, :defguardp, :defdelegate]

  @spec macros(Macro.Env.t()) :: keyword(arity())
  def macros(env) do
    if imported?(env) or written?(env), do: @always, else: @always ++ @typed
  end

  defp imported?(env) do
    Enum.any?(env.functions ++ env.macros, fn {module, keys} ->
      module != Melix and typed?(keys)
    end)
  end

  defp typed?(keys), do: Enum.any?(@typed, &(&1 in keys))

  defp written?(env) do
    with {:ok, source} <- File.read(env.file),
         true <- String.valid?(source) and source =~ ~r/\btyped[ (\/]/,
         {:ok, code} <- Code.string_to_quoted(source, quiet()) do
      code |> body_around(env.line) |> own_nodes() |> Enum.any?(&brings_typed?(&1, env))
    else
      _unread -> false
    end
  end

  # The compiler has already warned about this source.
  @spec quiet() :: keyword()
  defp quiet do
    if Version.match?(System.version(), ">= 1.16.0-0"),
      do: [emit_warnings: false],
      else: [warnings: false]
  end

  # That of the innermost module with a `use` on this line.
  defp body_around(code, line) do
    bodies =
      for {form, _meta, [_name | body]} when form in [:defmodule, :defimpl] <- nodes(code),
          Enum.any?(nodes(body), &use_on?(&1, line)),
          do: body

    List.last(bodies, code)
  end

  defp use_on?({:use, meta, [_ | _]}, line), do: meta[:line] == line
  defp use_on?(_other, _line), do: false

  # A nested module inherits the imports, unless it says `use Melix` itself.
  defp own_nodes(body) do
    body
    |> Macro.prewalk(fn
      {:defmodule, _meta, [_name, [do: {:__block__, _, entries}]]} = nested
      when is_list(entries) ->
        if Enum.any?(entries, &match?({:use, _, [{:__aliases__, _, [:Melix]} | _]}, &1)),
          do: nil,
          else: nested

      other ->
        other
    end)
    |> nodes()
  end

  defp nodes(code), do: code |> Macro.prewalker() |> Enum.to_list()

  defp brings_typed?({form, _meta, [head | _]}, _env) when form in @definers,
    do: typed_head?(head)

  defp brings_typed?({:import, _meta, [name | options]}, env) do
    options = Enum.filter(List.flatten(options), &match?({_key, _value}, &1))

    case options[:only] do
      only when is_list(only) -> typed?(only)
      _all -> not typed?(List.wrap(options[:except])) and exports_typed?(name, env)
    end
  end

  defp brings_typed?(_other, _env), do: false

  defp typed_head?({:when, _meta, [head | _guards]}), do: typed_head?(head)

  defp typed_head?({:typed, _meta, args}) when is_list(args) do
    required = Enum.count(args, &(not match?({:\\, _, _}, &1)))
    required <= 3 and length(args) >= 2
  end

  defp typed_head?(_other), do: false

  defp exports_typed?({:__aliases__, _meta, _segments} = name, env) do
    module = Macro.expand(name, %{env | tracers: [], lexical_tracker: nil})

    is_atom(module) and module != Melix and
      match?({:module, _}, Code.ensure_compiled(module)) and Code.ensure_loaded?(module) and
      (typed?(module.module_info(:exports)) or macro_exported?(module, :typed, 2) or
         macro_exported?(module, :typed, 3))
  end

  defp exports_typed?(_other, _env), do: false
end
