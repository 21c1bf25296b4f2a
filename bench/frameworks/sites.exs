defmodule Bench.Frameworks.Sites do
  @moduledoc """
  The places where a mistake can be planted, each with its edit. They are chosen by the text, and by
  the names that the application's schemas have: not by what Melix knows of them.
  """

  @validations ~w(validate_required validate_length validate_format validate_number validate_inclusion)a
  @accessors ~w(get_field get_change put_change fetch_field! update_change)a
  @queries ~w(from where or_where select order_by group_by having join)a
  @verbs ~w(get post put patch delete)a
  @callbacks %{mount: 3, handle_params: 3, handle_event: 3, handle_info: 2, handle_in: 3}

  def all(root, application) do
    names = names(application)

    for path <- Path.wildcard(Path.join(root, "lib/**/*.ex")),
        code = parse(path),
        context = Map.merge(names, %{code: code, uses: uses(code)}),
        node <- nodes(code),
        site <- sites(node, context),
        do: Map.put(site, :file, Path.relative_to(path, root))
  end

  defp names(application) do
    schemas =
      for beam <- Path.wildcard(Path.join(application, "ebin/Elixir.*.beam")),
          {:ok, {module, exports: exports}} = :beam_lib.chunks(to_charlist(beam), [:exports]),
          {:__changeset__, 0} in exports,
          do: module

    enums =
      for schema <- schemas,
          {field, {:parameterized, {Ecto.Enum, _options}}} <- schema.__changeset__(),
          value <- Ecto.Enum.values(schema, field),
          do: {field, value}

    %{
      schemas: Enum.map(schemas, &(&1 |> Module.split() |> List.last() |> String.to_atom())),
      fields: MapSet.new(Enum.flat_map(schemas, &Map.keys(&1.__changeset__()))),
      enums: enums
    }
  end

  defp sites({:|>, _meta, [left, {call, meta, arguments}]}, context) when is_list(arguments),
    do: call_sites(name(call), [left | arguments], meta, context)

  defp sites({kind, meta, [head, [{_do, body}]]} = definition, context)
       when kind in [:def, :defp] do
    {name, _meta, params} = with {:when, _meta, [call | _guards]} <- head, do: call
    lines = meta[:line]..(meta[:end] || meta)[:line]
    function = %{kind: kind, name: name, params: List.wrap(params), body: body, meta: meta}

    for site <- function_sites(function, context) ++ field_reads(definition, context),
        do: %{site | lines: lines}
  end

  defp sites({call, meta, arguments}, context) when is_list(arguments),
    do: call_sites(name(call), arguments, meta, context)

  defp sites(_variable, _context), do: []

  defp call_sites(:cast, [_data, _params, fields | _], _meta, context),
    do: misspelt("field in cast", listed(fields), context.fields)

  defp call_sites(name, [_changeset, fields | _], _meta, context) when name in @validations,
    do: misspelt("field in a validation", listed(fields), context.fields)

  defp call_sites(name, [changeset, field | rest], _meta, context)
       when name in @accessors and elem(changeset, 0) != :literal do
    misspelt("field in get_field and its kin", listed(field), context.fields) ++
      enum_values([{field, List.first(rest)}], context)
  end

  defp call_sites(name, [_queryable, pairs], _meta, context) when name in [:get_by, :get_by!],
    do: misspelt("field in get_by", keys(pairs), context.fields) ++ enum_values(pairs, context)

  defp call_sites(:change, [_data, pairs], _meta, context),
    do: misspelt("field in change", keys(pairs), context.fields) ++ enum_values(pairs, context)

  defp call_sites(:preload, [_source, names], _meta, context),
    do: misspelt("association in preload", listed(names) ++ keys(names), context.fields)

  defp call_sites(name, [source | clauses], meta, context) when name in @queries do
    bindings = bindings([if(name == :from, do: source) | clauses])
    inside = nodes(clauses)

    reads =
      for {{:., _, [{binding, _, nil}, field]}, at, []} <- inside,
          binding in bindings,
          do: {field, at}

    compared =
      for {:==, _, [{{:., at, [_binding, field]}, _, []}, value]} <- inside,
          do: {{:literal, at, [field]}, value}

    lines =
      Enum.min_max([
        meta[:line] | for({_, at, _} <- nodes([source | clauses]), at[:line], do: at[:line])
      ])

    for site <-
          misspelt("field in a query", reads, context.fields) ++ enum_values(compared, context),
        do: %{site | lines: elem(lines, 0)..elem(lines, 1)}
  end

  defp call_sites(
         verb,
         [_path, {:__aliases__, _, _}, {:literal, at, [action]} | _],
         _meta,
         context
       )
       when verb in @verbs and is_atom(action),
       do:
         if(:router in context.uses,
           do: misspelt("routed action", [{action, at}], [action]),
           else: []
         )

  defp call_sites(_name, _arguments, _meta, _context), do: []

  defp function_sites(%{params: [conn, params]} = function, context)
       when elem(conn, 0) == :conn do
    cond do
      function.name in plugs(context.code) or (function.name == :call and :plug in context.uses) ->
        returns_ok("plug returns no conn", function)

      function.kind == :def and :controller in context.uses and function.name != :action ->
        returns_ok("action returns no conn", function) ++ atom_keys(params)

      true ->
        []
    end
  end

  defp function_sites(%{kind: :def, name: name, params: params, body: body}, context) do
    with true <- @callbacks[name] == length(params) and :live in context.uses,
         {:literal, _, [{{:literal, at, [tag]}, _socket}]} when tag in [:ok, :noreply] <-
           last(body) do
      [site("callback's tag", at, ":#{tag}", if(tag == :ok, do: ":noreply", else: ":ok"))]
    else
      _other -> []
    end
  end

  defp function_sites(_function, _context), do: []

  defp returns_ok(kind, %{meta: meta}),
    do: if(meta[:end], do: [site(kind, meta[:end], "end", ":ok end")], else: [])

  defp atom_keys(params) do
    for {:%{}, _, [{{:literal, at, [key]}, _value} | _]} <- Enum.take(nodes(params), 2),
        is_binary(key),
        do: site("atom key in params", at, inspect(key), inspect(String.to_atom(key)))
  end

  # Of a variable that is matched as a schema's struct, or that `Repo.get!` gave, and is bound once.
  defp field_reads(definition, context) do
    all = nodes(definition)
    matched = for {:=, _, sides} <- all, {name, _, nil} <- sides, do: {name, sides}

    for {name, sides} <- matched,
        Enum.count(matched, &(elem(&1, 0) == name)) == 1,
        Enum.any?(sides, &struct?(&1, context)),
        {{:., _, [{^name, _, nil}, field]}, at, []} <- all,
        site <- misspelt("field of a struct", [{field, at}], context.fields),
        do: site
  end

  defp struct?({:%, _, [{:__aliases__, _, parts}, _fields]}, context),
    do: List.last(parts) in context.schemas

  defp struct?({:|>, _, [_left, call]}, context), do: struct?(call, context)

  defp struct?({{:., _, [{:__aliases__, _, [:Repo]}, name]}, _, _}, _context),
    do: name in [:get!, :get_by!]

  defp struct?(_other, _context), do: false

  defp enum_values(pairs, context) do
    for {{:literal, _, [field]}, {:literal, at, [value]}} <- List.wrap(pairs),
        {field, value} in context.enums,
        site <- misspelt("enum value", [{value, at}], [value]),
        do: site
  end

  # Half are slips of the hand, and half are other names, as a rename leaves behind.
  defp misspelt(kind, names, known) do
    for {name, at} <- names, name in known do
      old = Atom.to_string(name)
      {front, rest} = String.split_at(old, 1)
      site(kind, at, old, Enum.random([front <> "x" <> rest, "former_" <> old]))
    end
  end

  defp site(kind, at, old, new),
    do: %{
      kind: kind,
      line: at[:line],
      column: at[:column],
      lines: [at[:line]],
      old: old,
      new: new
    }

  defp listed({:literal, at, [name]}) when is_atom(name), do: [{name, at}]
  defp listed({:literal, _, [items]}) when is_list(items), do: Enum.flat_map(items, &listed/1)

  defp listed({:sigil_w, at, [{:<<>>, _, [words]}, ~c"a"]}) do
    if words =~ "\n", do: [], else: [{String.to_atom(hd(String.split(words))), at}]
  end

  defp listed(_other), do: []

  defp keys(pairs), do: for({key, _value} <- List.wrap(pairs), name <- listed(key), do: name)

  defp bindings(arguments) do
    joined = for {:in, _, [{name, _, nil}, _source]} <- nodes(arguments), do: name

    joined ++
      for {:literal, _, [[_ | _] = listed]} <- arguments, {name, _, nil} <- listed, do: name
  end

  defp plugs(code) do
    for {:plug, _, [plug | _]} <- nodes(code),
        {:literal, _, [name]} when is_atom(name) <- Enum.take(nodes(plug), 2),
        do: name
  end

  defp uses(code) do
    words =
      for {:use, _, arguments} <- nodes(code),
          {form, _, parts} when form in [:literal, :__aliases__] <- nodes(arguments),
          is_atom(List.last(parts)),
          do: String.downcase("#{List.last(parts)}")

    defines_init? = Enum.any?(nodes(code), &match?({:def, _, [{:init, _, [_]} | _]}, &1))

    for {role, true} <- [
          controller: "controller" in words,
          router: "router" in words,
          live: Enum.any?(words, &(&1 in ~w(live_view liveview live_component channel))),
          plug: defines_init?
        ],
        do: role
  end

  defp last({:__block__, _meta, [_ | _] = statements}), do: List.last(statements)
  defp last(statement), do: statement

  # A context's own `preload` is not Ecto's.
  defp name({:., _meta, [{:__aliases__, _, parts}, name]}),
    do: if(List.last(parts) in [:Repo, :Changeset, :Query], do: name)

  defp name(name), do: name

  defp parse(path) do
    encoder = &{:ok, {:literal, &2, [&1]}}

    Code.string_to_quoted!(File.read!(path),
      columns: true,
      token_metadata: true,
      literal_encoder: encoder
    )
  end

  # A call in a pipe is seen with the pipe alone, since on its own its arguments are one short.
  defp nodes({:|>, _meta, [left, {_call, _, arguments}]} = pipe),
    do: [pipe | nodes([left, arguments])]

  defp nodes({:quote, _meta, _arguments}), do: []
  defp nodes({form, _meta, arguments} = node), do: [node | nodes([form, arguments])]
  defp nodes({left, right}), do: nodes([left, right])
  defp nodes(list) when is_list(list), do: Enum.flat_map(list, &nodes/1)
  defp nodes(_leaf), do: []
end
