defmodule Melix.Syntax.Typespec do
  @moduledoc false
  # Erased declarations, quoted as Kernel's `@` takes them.

  alias Melix.Syntax.Declaration

  @spec quoted(Declaration.definition() | Declaration.spec()) :: Macro.t()
  def quoted({:type, line, _kind, name, vars, body}) do
    meta = [line: line]
    {:"::", meta, [{name, meta, Enum.map(vars, &{&1, meta, nil})}, type(body, meta)]}
  end

  def quoted({_kind, line, name, params, result, vars}) do
    meta = [line: line]
    spec = {:"::", meta, [{name, meta, types(params, meta)}, type(result, meta)]}
    guards = for {var, bound} <- vars, do: {var, type(bound || {:bare, :var}, meta)}
    if guards == [], do: spec, else: {:when, meta, [spec, guards]}
  end

  @doc "The whole attribute that defines an erased type."
  @spec attribute(Declaration.definition()) :: Macro.t()
  def attribute({:type, line, kind, _name, _vars, _body} = definition) do
    quote line: line, do: Kernel.@(unquote({kind, [line: line], [quoted(definition)]}))
  end

  defp types(types, meta), do: Enum.map(types, &type(&1, meta))
  defp named(pairs, meta), do: for({name, type} <- pairs, do: {name, type(type, meta)})

  defp type(type, meta) do
    case type do
      {:atom, atom} ->
        atom

      {:range, only, only} ->
        integer(only, meta)

      {:range, first, last} ->
        {:.., meta, [integer(first, meta), integer(last, meta)]}

      {:bits, size, 0} ->
        quote(do: <<_::unquote(size)>>)

      {:bits, size, unit} ->
        quote(do: <<_::unquote(size), _::_*unquote(unit)>>)

      {:empty_list} ->
        []

      {:tuple, items} ->
        {:{}, meta, types(items, meta)}

      {:map, :closed, fields} ->
        {:%{}, meta, Enum.map(fields, &field(&1, meta))}

      {:struct, module, fields} ->
        {:%, meta, [module, {:%{}, meta, named(fields, meta)}]}

      {:record, name, fields} ->
        {:record, meta, [name, named(fields, meta)]}

      {:fun, :any, result} ->
        [{:->, meta, [[{:..., meta, []}], type(result, meta)]}]

      {:fun, params, result} ->
        [{:->, meta, [types(params, meta), type(result, meta)]}]

      {:union, members} ->
        members |> types(meta) |> union(meta)

      {:bare, var} ->
        {var, meta, nil}

      {:local, name, args} ->
        {name, meta, types(args, meta)}

      {:remote, {:name, module}, name, args} ->
        {{:., meta, [module, name]}, meta, types(args, meta)}

      {:named, _label, {:named, _, _} = inner} ->
        type(inner, meta)

      {:named, label, inner} ->
        {:"::", meta, [{label, meta, nil}, type(inner, meta)]}

      _beyond_typespec ->
        {:term, meta, []}
    end
  end

  defp field({presence, key, value}, meta) do
    {{presence, meta, [type(key, meta)]}, type(value, meta)}
  end

  defp union([], meta), do: {:none, meta, []}
  defp union([last], _meta), do: last
  defp union([first | rest], meta), do: {:|, meta, [first, union(rest, meta)]}

  defp integer(integer, meta) when integer < 0, do: {:-, meta, [-integer]}
  defp integer(integer, _meta), do: integer
end
