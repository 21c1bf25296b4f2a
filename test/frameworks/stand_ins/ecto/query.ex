defmodule Ecto.Queryable do
  @type t :: term()
  def to_query(queryable), do: Process.get(queryable)
end

defmodule Ecto.Query do
  # Where the source is written out, a query is one literal. Any other is a chain of calls to builders.
  alias Ecto.Query.Builder

  defstruct from: nil, joins: [], select: nil, preloads: [], updates: [], wheres: []
  @type t :: %__MODULE__{}

  def last(queryable, _order), do: Process.get(queryable)
  def subquery(queryable), do: Process.get(queryable)

  defmacro from({:in, _meta, [bindings, source]}, clauses \\ []) do
    {query, bindings} = source |> expand(__CALLER__) |> start(clauses[:as]) |> bind(bindings)
    clauses(query, bindings, Keyword.drop(clauses, [:as, :on]), __CALLER__)
  end

  for kind <- ~w(where select select_merge order_by group_by limit preload)a do
    defmacro unquote(kind)(query, bindings \\ [], expression) do
      {query, bindings} = bind(query, bindings)
      clauses(query, bindings, [{unquote(kind), expression}], __CALLER__)
    end
  end

  defmacro dynamic(_bindings, _expression), do: Builder.part(DynamicExpr, file: "", line: 1)

  defp expand({table, schema}, env), do: {table, Macro.expand(schema, env)}
  defp expand(source, env), do: Macro.expand(source, env)

  defp start(table, name) when is_binary(table), do: start({table, nil}, name)

  defp start(schema, name) when is_atom(schema),
    do: start({quote(do: unquote(schema).__schema__(:source)), schema}, name)

  defp start({_table, _schema} = source, name) do
    from = Builder.part(FromExpr, source: source, as: name)
    {:literal, %{Map.from_struct(%__MODULE__{}) | from: from}}
  end

  defp start(source, name),
    do: quote(do: Ecto.Query.Builder.From.apply(unquote(source), 1, unquote(name)))

  defp bind(query, bindings) do
    {named, positional} = Enum.split_with(List.wrap(bindings), &match?({_name, _variable}, &1))
    positions = for {{name, _meta, nil}, at} <- Enum.with_index(positional), do: {name, at}

    Enum.reduce(named, {query, positions}, fn {as, {name, _meta, nil}}, {query, positions} ->
      position = Macro.var(name, __MODULE__)

      query =
        quote do
          query = Ecto.Queryable.to_query(unquote(query))
          unquote(position) = Ecto.Query.Builder.count_alias!(query, unquote(as))
          query
        end

      {query, [{name, position} | positions]}
    end)
  end

  defp clauses(query, _bindings, [], _env), do: code(query)

  defp clauses(query, bindings, [{kind, {:in, _meta, [{name, _, nil}, source]}} | rest], env)
       when kind in [:join, :left_join] do
    join =
      case expand(source, env) do
        {:assoc, _meta, [{owner, _, nil}, field]} -> [assoc: {bindings[owner], field}]
        {_table, _schema} = borrowed -> [source: borrowed]
        schema -> [source: {nil, schema}]
      end

    {query, position} = next_position(query)
    query = add(query, Join, :joins, [Builder.part(JoinExpr, join), position])
    clauses(query, [{name, position} | bindings], rest, env)
  end

  defp clauses(query, bindings, [{kind, expression} | rest], env),
    do: query |> clause(kind, expression, bindings, env) |> clauses(bindings, rest, env)

  defp next_position({:literal, fields} = query), do: {query, length(fields.joins) + 1}

  defp next_position(query) do
    before = Macro.unique_var(:query, __MODULE__)

    {quote(do: unquote(before) = Ecto.Queryable.to_query(unquote(query))),
     quote(do: Ecto.Query.Builder.count_binds(unquote(before)))}
  end

  defp clause(query, :preload, preloads, _bindings, _env),
    do: add(query, Preload, :preloads, [preloads])

  defp clause(query, :select, expression, bindings, env),
    do: add(query, Select, :select, [Builder.expression(expression, bindings, env)])

  defp clause(query, :select_merge, expression, bindings, env) do
    merged = Builder.expression(expression, bindings, env)
    quote(do: Ecto.Query.Builder.Select.merge(unquote(code(query)), unquote(merged)))
  end

  defp clause(query, :where, {:^, _meta, [filter]}, _bindings, _env) do
    arguments = [:where, :and, code(query), filter, 0, "", 1]
    quote(do: Ecto.Query.Builder.Filter.filter!(unquote_splicing(arguments)))
  end

  defp clause(query, :where, [{field, value}], bindings, env) do
    comparison = quote(do: first.unquote(field) == unquote(value))
    clause(query, :where, comparison, [{:first, 0} | bindings], env)
  end

  defp clause(query, _kind, expression, bindings, env),
    do: add(query, Filter, :wheres, [Builder.expression(expression, bindings, env)])

  defp add({:literal, fields}, _builder, :select, [part]), do: {:literal, %{fields | select: part}}

  defp add({:literal, fields}, _builder, key, [part | _rest]),
    do: {:literal, Map.update!(fields, key, &(&1 ++ [part]))}

  defp add(query, builder, _key, arguments) do
    quote do
      query = unquote(query)
      unquote(Module.concat(Builder, builder)).apply(query, unquote_splicing(arguments))
    end
  end

  defp code({:literal, fields}), do: {:%{}, [], [__struct__: __MODULE__] ++ Map.to_list(fields)}
  defp code(query), do: query
end
