defmodule Melix.Test.Soundness.Expressions do
  @moduledoc """
  Writes well-typed, total expressions, as the trees that `Mutation` describes.

  They keep clear of what strict mode leaves to run time: `hd/1`, a `=` that may fail, a
  function without a spec, the result of arithmetic.
  """

  alias Melix.Test.Soundness.{Forms, ModuleForms, Scope, Types}

  @tests ~w(is_integer is_binary is_atom is_tuple is_list is_map)

  @doc "An expression of `type`."
  def of(type, scope, depth), do: {:expression, type, scope, write(type, scope, depth)}

  defp write({:fun, param, result}, scope, depth) do
    {name, inner} = Scope.bind(scope, param)
    ["fn #{name} -> ", of(result, inner, depth - 1), " end"]
  end

  defp write(type, scope, depth) do
    names = Scope.variables_within(scope, type)

    case :rand.uniform(10) do
      n when names != [] and (n <= 3 or type == :elem or (depth <= 0 and n <= 8)) ->
        Enum.random(names)

      n when n <= 4 or depth <= 0 ->
        build(type, scope, depth - 1)

      5 ->
        Enum.random([&branch/3, &branch/3, &fold/3]).(type, scope, depth - 1)

      n when n <= 7 ->
        form(type, scope, depth - 1)

      _ ->
        consume(source(scope, depth - 1), type, scope, depth - 1)
    end
  end

  defp form(type, scope, depth) do
    name = Enum.random(Forms.names() ++ scope.module_forms)
    writer = if name in scope.module_forms, do: ModuleForms, else: Forms
    {:form, name, writer.write(name, type, scope, depth)}
  end

  defp build({:atom, atom}, _scope, _depth), do: inspect(atom)
  defp build(:integer, _scope, depth) when depth < 0, do: "#{:rand.uniform(9)}"
  defp build(:binary, _scope, depth) when depth < 0, do: ~s("text")
  defp build({:list, _part}, _scope, depth) when depth < -1, do: "[]"
  defp build({:union, members}, scope, depth), do: of(Enum.random(members), scope, depth + 1)
  defp build({:tuple, parts}, scope, depth), do: ["{", all(parts, scope, depth), "}"]

  defp build({:box, _} = box, scope, _depth),
    do: path(Enum.random(Scope.paths(scope, box)), scope)

  defp build(:binary, scope, depth),
    do: ["(", of(:binary, scope, depth), " <> ", of(:binary, scope, depth), ")"]

  defp build(:integer, scope, depth) do
    case {:rand.uniform(4), Scope.variable_paths(scope)} do
      {1, _} -> ["byte_size(", of(:binary, scope, depth), ")"]
      {2, _} -> ["length(", of({:list, Types.random(0, [])}, scope, depth), ")"]
      {3, [_ | _] = paths} -> optional_call(Enum.random(paths), scope, depth)
      # A bare sum is partly dynamic.
      _ -> ["Static.integer(", of(:integer, scope, depth), " + ", of(:integer, scope, depth), ")"]
    end
  end

  defp build({:list, part} = type, scope, depth) do
    from = Types.random(1, Scope.leaves(scope))
    {name, inner} = Scope.bind(scope, from)
    [list, mapped] = [of({:list, from}, scope, depth - 1), of(part, inner, depth - 1)]

    case :rand.uniform(5) do
      1 -> ["for(#{name} <- ", list, ", do: ", mapped, ")"]
      2 -> ["Enum.map(", list, ", fn #{name} -> ", mapped, " end)"]
      3 -> ["(", of(type, scope, depth), " ++ ", of(type, scope, depth), ")"]
      _ -> ["[", of(part, scope, depth), " | ", of(type, scope, depth), "]"]
    end
  end

  defp build({:map, [x: x, y: y]} = type, scope, depth) do
    if depth >= 0 and :rand.uniform(3) == 1,
      do: ["%{", of(type, scope, depth), " | ", key(:x), ": ", of(x, scope, depth), "}"],
      else: ["%{x: ", of(x, scope, depth), ", y: ", of(y, scope, depth), "}"]
  end

  defp build({:state, path}, scope, depth),
    do: [path(path, scope), ".new(", of(Scope.elem_of(scope, path), scope, depth), ")"]

  defp build({:package, _name, elem}, scope, depth) do
    path = Enum.random(Scope.paths(scope, {:box, elem}))
    ["{", path(path, scope), ", ", of({:state, path}, scope, depth), "}"]
  end

  defp optional_call({:variable, name} = path, scope, depth) do
    test = ["function_exported?(", path(path, scope), ", ", {:choice, ":size", [":get"]}, ", 1)"]
    ["if(", test, ", do: #{name}.size(", of({:state, path}, scope, depth), "), else: 0)"]
  end

  defp fold(type, scope, depth) do
    from = Types.random(1, Scope.leaves(scope))
    {[item, acc], inner} = Scope.bind_all(scope, [from, type])
    step = ["fn #{item}, #{acc} -> ", of(type, inner, depth), " end"]
    ["Enum.reduce(", all([{:list, from}, type], scope, depth), ", ", step, ")"]
  end

  # An `if`, which narrows a variable where it can.
  defp branch(type, scope, depth) do
    {test, yes, no} =
      case for({name, {:union, [_, _ | _] = members}} <- scope.variables, do: {name, members}) do
        [] ->
          {coin(scope, depth), scope, scope}

        unions ->
          {name, members} = Enum.random(unions)
          [member | rest] = Enum.shuffle(members)
          narrow = &Scope.narrow(scope, name, &1)
          {test(name, member), narrow.(member), narrow.(union(rest))}
      end

    ["if(", test, ", do: ", of(type, yes, depth), ", else: ", of(type, no, depth), ")"]
  end

  @doc "A test that types do not decide."
  def coin(scope, depth), do: ["(", of(:integer, scope, depth - 1), " > 4)"]

  def union([only]), do: only
  def union(members), do: {:union, members}

  @doc "Distinguishes a member of a union from the others."
  def test(name, {:atom, atom}),
    do: [name, {:choice, " === ", [" !== "]}, {:choice, inspect(atom), ~w(:a :b nil)}]

  def test(name, type) do
    kind = if is_atom(type), do: type, else: elem(type, 0)
    [{:choice, "is_#{kind}", @tests}, "(#{name})"]
  end

  # Some expression, with its type.
  defp source(scope, depth) do
    case :rand.uniform(6) do
      n when n <= 2 and scope.callbacks != [] ->
        callback(Enum.random(scope.callbacks), Enum.random(Scope.paths(scope)), scope, depth)

      3 when scope.functions != [] ->
        call(Enum.random(scope.functions), scope, depth)

      4 ->
        type = Types.random(1, Scope.leaves(scope))
        {of(type, scope, depth), type}

      _ ->
        read(Enum.random(scope.variables), scope, depth)
    end
  end

  defp callback({name, params, result}, path, scope, depth) do
    read = &Types.substitute(&1, %{elem: Scope.elem_of(scope, path), state: {:state, path}})
    args = all(Enum.map(params, read), scope, depth)
    {[path(path, scope), ".#{name}(", args, ")"], read.(result)}
  end

  defp call({name, params, result}, scope, depth) do
    {args, paths} =
      Enum.map_reduce(params, %{elem: Enum.random(Scope.elems(scope))}, fn
        {param, {kind, _elem} = module}, paths when kind in [:box, :like] ->
          path = Enum.random(Scope.paths(scope, Types.substitute(module, paths)))
          {path(path, scope), Map.put(paths, {:state, {:variable, param}}, {:state, path})}

        {_param, type}, paths ->
          {of(Types.substitute(type, paths), scope, depth), paths}
      end)

    {["#{name}(", Enum.intersperse(args, ", "), ")"], Types.substitute(result, paths)}
  end

  defp read({name, type}, scope, depth) do
    case {type, :rand.uniform(2)} do
      {{:fun, param, result}, _} ->
        {["#{name}.(", of(param, scope, depth), ")"], result}

      {{:map, fields}, 1} ->
        {["#{name}.", key(:y)], fields[:y]}

      {{:tuple, [_, part | _]}, 1} ->
        {["elem(#{name}, ", {:choice, "1", ["0"]}, ")"], part}

      {{:like, elem}, _} ->
        {["#{name}.new(", of(elem, scope, depth), ")"], {:state, {:variable, name}}}

      {{:state, path}, _} ->
        {[path(path, scope), ".get(#{name})"], Scope.elem_of(scope, path)}

      _ ->
        {{:expression, type, scope, name}, type}
    end
  end

  # Takes a value apart, and goes on to an expression of `wanted`.
  defp consume({code, type}, wanted, scope, depth) do
    clause = fn {pattern, inner} -> [pattern, " -> ", of(wanted, inner, depth), "; "] end

    case {Types.within?(type, wanted), clauses(type, scope)} do
      {true, _clauses} ->
        code

      {false, []} ->
        {name, inner} = Scope.bind(scope, type)
        ["(#{name} = ", code, "; ", of(wanted, inner, depth), ")"]

      {false, [only]} ->
        ["(case ", code, " do ", clause.(only), "end)"]

      {false, [{pattern, inner} | others] = clauses} ->
        if :rand.uniform(4) == 1 do
          body = [" do ", of(wanted, inner, depth), " else ", Enum.map(others, clause)]
          ["(with ", pattern, " <- (", code, ")", body, "end)"]
        else
          ["(case ", code, " do ", Enum.map(clauses, &{:optional, clause.(&1)}), "end)"]
        end
    end
  end

  defp clauses({:union, members}, scope) do
    [last | others] = Enum.shuffle(members)
    Enum.flat_map(others, &member_clauses(&1, scope)) ++ [Scope.bind(scope, last)]
  end

  defp clauses({:tuple, parts}, scope) do
    {names, inner} = Scope.bind_all(scope, parts)
    [{"{#{Enum.join(names, ", ")}}", inner}]
  end

  defp clauses({:list, part} = type, scope) do
    {[head, tail], inner} = Scope.bind_all(scope, [part, type])
    Enum.shuffle([{"[]", scope}, {"[#{head} | #{tail}]", inner}])
  end

  defp clauses({:map, fields}, scope) do
    {name, inner} = Scope.bind(scope, fields[:x])
    [{["%{", key(:x), ": #{name}}"], inner}]
  end

  defp clauses({:package, _name, elem}, scope) do
    {module, inner} = Scope.bind(scope, {:box, elem})
    {state, inner} = Scope.bind(inner, {:state, {:variable, module}})
    [{"{#{module}, #{state}}", inner}]
  end

  defp clauses(_type, _scope), do: []

  defp member_clauses({:atom, atom}, scope), do: [{inspect(atom), scope}]

  defp member_clauses(type, scope) do
    {name, inner} = Scope.bind(scope, type)
    guarded = [{["#{name} when ", test(name, type)], inner}]
    Enum.random([guarded | Enum.reject([clauses(type, scope)], &(&1 == []))])
  end

  defp all(types, scope, depth), do: Enum.map_intersperse(types, ", ", &of(&1, scope, depth))

  defp key(name), do: {:choice, "#{name}", ~w(x y z)}

  def path(path, scope) do
    others = Enum.flat_map(Scope.paths(scope), &Scope.spellings(scope, &1))
    {:choice, Enum.random(Scope.spellings(scope, path)), others}
  end
end
