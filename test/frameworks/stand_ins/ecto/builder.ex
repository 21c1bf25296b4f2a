defmodule Ecto.Query.Builder do
  # An expression stays quoted, with `&position` for a binding. What is pinned goes to `params`.

  def count_binds(query), do: length(query.joins) + 1
  def count_alias!(query, name), do: Process.get({query, name})

  def part(name, fields), do: {:%{}, [], [__struct__: Module.concat(Ecto.Query, name)] ++ fields}

  def expression(expression, bindings, env) do
    {quoted, params} = escape(expression, :any, [], {bindings, env})
    part(QueryExpr, expr: quoted, params: params, take: {:%{}, [], []}, line: env.line)
  end

  defp escape({:^, _meta, [value]}, type, params, _context),
    do: {quoted(:^, [length(params)]), params ++ [{value, type}]}

  defp escape({{:., _, [binding, field]}, _meta, []}, _type, params, context),
    do: {quoted(quoted(:., [quoted(:&, [position(binding, context)]), field]), []), params}

  defp escape({_name, _meta, scope} = binding, _type, params, context) when is_atom(scope),
    do: {quoted(:&, [position(binding, context)]), params}

  defp escape({:%, _meta, [name, fields]}, _type, params, {_bindings, env} = context) do
    {fields, params} = escape(fields, :any, params, context)
    {quoted(:%, [Macro.expand(name, env), fields]), params}
  end

  defp escape({:%{}, _meta, entries}, _type, params, context) do
    {entries, params} = escape(entries, :any, params, context)
    {quoted(:%{}, entries), params}
  end

  defp escape({form, _meta, arguments}, _type, params, context) do
    {arguments, params} =
      Enum.map_reduce(arguments, params, &escape(&1, compared(form, arguments, context), &2, context))

    {quoted(form, arguments), params}
  end

  defp escape({key, value}, _type, params, context) when is_atom(key) do
    {value, params} = escape(value, :any, params, context)
    {{key, value}, params}
  end

  defp escape({left, right}, type, params, context),
    do: escape({:{}, [], [left, right]}, type, params, context)

  defp escape(list, type, params, context) when is_list(list),
    do: Enum.map_reduce(list, params, &escape(&1, type, &2, context))

  defp escape(literal, :any, params, _context), do: {literal, params}

  defp escape(literal, type, params, _context),
    do: {part(Tagged, value: literal, type: type), params}

  defp compared(form, [{{:., _, [binding, field]}, _meta, []}, _other], context)
       when form in [:==, :!=, :in],
       do: {position(binding, context), field}

  defp compared(_form, _arguments, _context), do: :any

  defp position({name, _meta, _scope}, {bindings, _env}), do: Keyword.fetch!(bindings, name)
  defp quoted(form, arguments), do: {:{}, [], [form, [], arguments]}
end

for builder <- [Filter, From, Join, Preload, Select] do
  defmodule Module.concat(Ecto.Query.Builder, builder) do
    def apply(query, _part), do: Process.get(query)
    def apply(query, _count, _name), do: Process.get(query)
    def filter!(_kind, _op, query, _filter, _position, _file, _line), do: Process.get(query)
    def merge(query, _part), do: Process.get(query)
  end
end
