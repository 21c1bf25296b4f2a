defmodule Melix.Test.Rewrites.Expressions do
  @moduledoc false
  # Lists the expressions of a function clause, with what a rewrite must know to keep behaviour:
  # the variables in scope, and whether an expression can be computed ahead of its parent.
  #
  # In `f(x, g(y), h(z))`, `g(y)` can: only a variable is read before it. `h(z)` cannot, since it
  # would then run before `g(y)`. Patterns, guards and the arguments of unknown macros are not listed.

  alias Melix.Test.Rewrites.{Program, Tree}

  @typedoc "An operand is always computed, before its parent does anything. A branch is not one."
  @type t :: %{
          path: Tree.path(),
          node: Macro.t(),
          scope: [atom()],
          parent: t() | nil,
          operand?: boolean(),
          first?: boolean()
        }

  # These macros and special forms compute each argument once and in order, as a function does.
  @like_functions ~w({} ! <> .. is_nil to_string to_charlist raise then tap is_struct)a
  @left_first ~w(and or && ||)a

  @doc "The outer expressions come first."
  @spec of(Program.t(), Program.clause()) :: [t()]
  def of(program, clause) do
    {_kind, _meta, [head, sections]} = Tree.at(program.tree, clause.path)
    locals = for other <- program.clauses, other.module == clause.module, do: other.name
    macros = for {:defmacro, _, [head | _]} <- Tree.nodes(program.tree), do: name(head)
    known = %{tree: program.tree, locals: locals, macros: macros}
    parts = sections(sections, [2, 1], [])
    descend(parts, clause.path, Tree.variables(head), nil, known)
  end

  @doc "The variables that an expression binds for the code after it."
  @spec binds(Macro.t()) :: [atom()]
  def binds({:=, _meta, [pattern, value]}), do: Enum.uniq(Tree.variables(pattern) ++ binds(value))

  def binds({form, _, [first | _]}) when form in [:case, :if, :unless | @left_first],
    do: binds(first)

  def binds({form, _, _}) when form in [:fn, :for, :with, :cond, :try, :receive], do: []
  def binds({callee, _meta, arguments}) when is_list(arguments), do: binds([callee | arguments])
  def binds({left, right}), do: binds([left, right])
  def binds(list) when is_list(list), do: list |> Enum.flat_map(&binds/1) |> Enum.uniq()
  def binds(_leaf), do: []

  defp name(head), do: elem(Program.without_guard(head), 0)

  defp descend(parts, base, scope, parent, known) do
    {expressions, _first?} =
      Enum.flat_map_reduce(parts, true, fn {role, steps, bound}, first? ->
        path = base ++ steps
        node = Tree.at(known.tree, path)
        operand? = role == :operand

        expression = %{
          path: path,
          node: node,
          scope: bound ++ scope,
          parent: parent,
          operand?: operand?,
          first?: operand? and first? and binds(node) == []
        }

        inner = descend(parts(node, known), path, expression.scope, expression, known)
        {[expression | inner], first? and (Tree.variable?(node) or Macro.quoted_literal?(node))}
      end)

    expressions
  end

  # Each part is its role, its path from the node, and the variables that the node binds for it.
  defp parts({:__block__, _meta, statements}, _known) do
    for {_statement, index} <- Enum.with_index(statements),
        do: {:branch, [2, index], binds(Enum.take(statements, index))}
  end

  defp parts({:=, _meta, _sides}, _known), do: [operand([2, 1])]
  defp parts({:in, _meta, _sides}, _known), do: [operand([2, 0])]
  defp parts({:fn, _meta, clauses}, _known), do: section(clauses, [2], [])

  defp parts({form, _meta, [left, _right]}, _known) when form in @left_first,
    do: [operand([2, 0]), {:branch, [2, 1], binds(left)}]

  defp parts({form, _meta, [subject, sections]}, _known) when form in [:case, :if, :unless],
    do: [operand([2, 0]) | sections(sections, [2, 1], binds(subject))]

  defp parts({:cond, _meta, [[do: clauses]]}, _known) do
    for {{:->, _, [[test], _body]}, index} <- Enum.with_index(clauses),
        {steps, bound} <- [{[2, 0, 0], []}, {[2, 1], binds(test)}],
        do: {:branch, [2, 0, 0, 1, index | steps], bound}
  end

  defp parts({form, _meta, [sections]}, _known) when form in [:try, :receive],
    do: sections(sections, [2, 0], [])

  defp parts({form, _meta, [_ | _] = steps}, _known) when form in [:with, :for] do
    {parts, _bound} = Enum.flat_map_reduce(Enum.with_index(steps), [], &step/2)
    parts
  end

  defp parts({:%, _meta, [_name, map]}, known),
    do: for({role, steps, bound} <- parts(map, known), do: {role, [2, 1 | steps], bound})

  defp parts({:%{}, _meta, [{:|, _, [_map, pairs]}]}, _known),
    do: [operand([2, 0, 2, 0]) | values(pairs, [2, 0, 2, 1])]

  defp parts({:%{}, _meta, pairs}, _known), do: values(pairs, [2])

  defp parts({:<<>>, _meta, segments}, _known) do
    if Enum.all?(segments, &(is_binary(&1) or interpolation?(&1))) do
      # Each segment becomes text before the next is computed, so only the first is an operand.
      indexes = for {{_, _, _}, index} <- Enum.with_index(segments), do: index

      for index <- indexes,
          do: {if(index == hd(indexes), do: :operand, else: :branch), [2, index, 2, 0, 2, 0], []}
    else
      []
    end
  end

  defp parts({{:., _, [_function]}, _meta, arguments}, _known),
    do: [operand([0, 2, 0]) | operands(arguments, [2])]

  defp parts({{:., _, [receiver, name]}, _meta, arguments}, known) do
    cond do
      not is_atom(receiver) and not match?({:__aliases__, _, _}, receiver) ->
        [operand([0, 2, 0]) | operands(arguments, [2])]

      name in known.macros or macro?(receiver, name, length(arguments)) ->
        []

      true ->
        operands(arguments, [2])
    end
  end

  defp parts({name, _meta, arguments}, known) when is_list(arguments) do
    if name in @like_functions or name in known.locals or
         function_exported?(Kernel, name, length(arguments)),
       do: operands(arguments, [2]),
       else: []
  end

  defp parts({_left, _right}, _known), do: [operand([0]), operand([1])]
  defp parts(list, _known) when is_list(list), do: operands(list, [])
  defp parts(_leaf, _known), do: []

  defp step({{:<-, _meta, [pattern, _value]}, index}, bound) do
    role = if index == 0, do: :operand, else: :branch
    {[{role, [2, index, 2, 1], bound}], Tree.variables(pattern) ++ bound}
  end

  defp step({{:=, _meta, _sides} = match, index}, bound),
    do: {[{:branch, [2, index, 2, 1], bound}], binds(match) ++ bound}

  defp step({{:<<>>, _meta, _segments} = generator, _index}, bound),
    do: {[], Tree.variables(generator) ++ bound}

  defp step({options, index}, bound) when is_list(options) do
    parts =
      for {{key, body}, position} when key in [:do, :else] <- Enum.with_index(options),
          part <- section(body, [2, index, position, 1], if(key == :do, do: bound, else: [])),
          do: part

    {parts, bound}
  end

  defp step({filter, index}, bound), do: {[{:branch, [2, index], bound}], binds(filter) ++ bound}

  defp sections(sections, path, bound) do
    for {{_key, body}, index} <- Enum.with_index(sections),
        part <- section(body, path ++ [index, 1], bound),
        do: part
  end

  defp section([{:->, _, _} | _] = clauses, path, bound) do
    for {{:->, _meta, [head, _body]}, index} <- Enum.with_index(clauses),
        do: {:branch, path ++ [index, 2, 1], Tree.variables(head) ++ bound}
  end

  defp section(_body, path, bound), do: [{:branch, path, bound}]

  defp operand(path), do: {:operand, path, []}

  defp operands(nodes, path) do
    Enum.flat_map(Enum.with_index(nodes), fn
      {{:|, _meta, sides}, index} -> operands(sides, path ++ [index, 2])
      {_node, index} -> [operand(path ++ [index])]
    end)
  end

  defp values(pairs, path) do
    for {{key, _value}, index} <- Enum.with_index(pairs),
        side <- if(Macro.quoted_literal?(key), do: [1], else: [0, 1]),
        do: operand(path ++ [index, side])
  end

  defp interpolation?(segment),
    do: match?({:"::", _, [{{:., _, [Kernel, :to_string]}, _, [_]}, _]}, segment)

  defp macro?({:__aliases__, _meta, [first | _] = segments}, name, arity) when is_atom(first) do
    module = Module.concat(segments)
    Code.ensure_loaded?(module) and macro_exported?(module, name, arity)
  end

  defp macro?(_module, _name, _arity), do: false
end
