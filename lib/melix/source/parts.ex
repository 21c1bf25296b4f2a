defmodule Melix.Source.Parts do
  @moduledoc false
  # Takes source code apart as native/syntax takes the IR apart, into children with roles.

  alias Melix.Source.{Calls, Step, Tree, Values}

  @typedoc "Children by role, with `nil` for one that is not written. A map's also go by their key."
  @type t :: %{optional(String.t() | {String.t(), String.t()}) => [Macro.t()]}

  @doc "The node's children, if it is what the step describes; `nil` if that came of a macro."
  @spec of(Macro.t(), Step.t()) :: t() | nil
  def of(node, step) do
    direct = Tree.direct(node)

    cond do
      step.kind in ~w(call apply capture) ->
        Calls.parts(direct, step)

      step.kind in ~w(variable atom integer float string tuple list map struct bits) ->
        Values.parts(direct, step)

      true ->
        control(step.kind, step.size, unqualified(direct))
    end
  end

  @spec child(t(), Step.t()) :: Macro.t()
  def child(parts, %{role: role, field: field, index: index}) do
    case Map.fetch(parts, {role, field}) do
      {:ok, [by_key]} -> by_key
      _by_position -> parts |> Map.get(role, []) |> Enum.at(index)
    end
  end

  @doc "The parameters of a head, and its guards."
  @spec split_guards([Macro.t()]) :: {[Macro.t()], [Macro.t()]}
  def split_guards([{:when, _meta, [_ | _] = args}]),
    do: {Enum.drop(args, -1), alternatives(List.last(args))}

  def split_guards(patterns), do: {patterns, []}

  @spec alternatives(Macro.t()) :: [Macro.t()]
  defp alternatives({:when, _meta, [first, rest]}), do: [first | alternatives(rest)]
  defp alternatives(guard), do: [guard]

  @spec unqualified(Macro.t()) :: Macro.t()
  defp unqualified({{:., _, [{:__aliases__, _, [:Kernel]}, name]}, meta, args})
       when is_atom(name),
       do: {name, meta, args}

  defp unqualified(node), do: node

  @spec control(String.t(), non_neg_integer(), Macro.t()) :: t() | nil
  defp control("block", size, {:__block__, _meta, items}) when length(items) == size,
    do: %{"item" => items}

  defp control("match", _size, {:=, _meta, [left, right]}),
    do: %{"left" => [left], "right" => [right]}

  defp control("logic", _size, {operator, _meta, [left, right]})
       when operator in [:&&, :||, :and, :or],
       do: %{"left" => [left], "right" => [right]}

  defp control("if", _size, {:!, _meta, [operand]}) do
    case Tree.direct(operand) do
      {:!, _meta, [twice_negated]} -> branches(twice_negated, nil, nil)
      _other -> branches(operand, nil, nil)
    end
  end

  defp control("if", _size, {:and, _meta, [left, right]}), do: branches(left, right, nil)
  defp control("if", _size, {:or, _meta, [left, right]}), do: branches(left, nil, right)

  defp control("clause", size, {:->, _meta, [head, body]}) when is_list(head) do
    {patterns, guards} = split_guards(head)
    # `catch value` has an unwritten `:throw` before it.
    unwritten = List.duplicate(nil, max(size - length(patterns), 0))
    %{"pattern" => unwritten ++ patterns, "guard" => guards, "body" => [body]}
  end

  defp control("fn", _size, {:fn, _meta, [_ | _] = clauses}), do: %{"clause" => clauses}
  defp control("fn", 1, {:&, meta, [body]}), do: %{"clause" => [{:->, meta, [[], body]}]}

  defp control(kind, _size, {form, _meta, [_ | _] = args}) when is_atom(form) do
    {front, blocks} = Tree.split_options(args)
    with_blocks({kind, form}, front, blocks)
  end

  defp control(_kind, _size, _node), do: nil

  @spec with_blocks({String.t(), atom()}, [Macro.t()], keyword(Macro.t())) :: t() | nil
  defp with_blocks({"if", :if}, front, blocks),
    do: branches(List.first(front), blocks[:do], blocks[:else])

  defp with_blocks({"if", :unless}, front, blocks),
    do: branches(List.first(front), blocks[:else], blocks[:do])

  defp with_blocks({"case", :case}, front, blocks),
    do: %{"subject" => front, "clause" => arrows(blocks[:do])}

  defp with_blocks({"cond", :cond}, _front, blocks),
    do: %{"condition" => heads(blocks[:do]), "body" => bodies(blocks[:do])}

  defp with_blocks({"with", :with}, steps, blocks),
    do: Map.merge(steps(steps), %{"body" => [blocks[:do]], "else" => arrows(blocks[:else])})

  defp with_blocks({"for", :for}, steps, blocks) do
    Map.merge(steps(steps), %{
      "body" => [blocks[:do]],
      "clause" => arrows(blocks[:do]),
      "into" => [blocks[:into]],
      "reduce" => [blocks[:reduce]]
    })
  end

  defp with_blocks({"try", :try}, _front, blocks) do
    %{
      "body" => [blocks[:do]],
      "rescue" => bodies(blocks[:rescue]),
      "catch" => arrows(blocks[:catch]),
      "else" => arrows(blocks[:else]),
      "after" => [blocks[:after]]
    }
  end

  defp with_blocks({"receive", :receive}, _front, blocks),
    do: %{
      "clause" => arrows(blocks[:do]),
      "timeout" => heads(blocks[:after]),
      "after" => bodies(blocks[:after])
    }

  defp with_blocks(_kinds, _front, _blocks), do: nil

  @spec branches(Macro.t(), Macro.t(), Macro.t()) :: t()
  defp branches(condition, then, otherwise),
    do: %{"condition" => [condition], "then" => [then], "else" => [otherwise]}

  @spec arrows(Macro.t()) :: [Macro.t()]
  defp arrows(block) do
    clauses = block |> Tree.direct() |> Tree.bare()
    if is_list(clauses), do: clauses, else: []
  end

  @spec heads(Macro.t()) :: [Macro.t()]
  defp heads(block), do: for({:->, _meta, [[head], _body]} <- arrows(block), do: head)

  @spec bodies(Macro.t()) :: [Macro.t()]
  defp bodies(block), do: for({:->, _meta, [_head, body]} <- arrows(block), do: body)

  @spec steps([Macro.t()]) :: t()
  defp steps(steps) do
    drawn = Enum.map(steps, &drawn/1)
    Map.new(["pattern", "guard", "source"], fn role -> {role, Enum.map(drawn, & &1[role])} end)
  end

  @spec drawn(Macro.t()) :: %{optional(String.t()) => Macro.t()}
  defp drawn({:<-, _meta, [{:when, _, [pattern, guard]}, source]}),
    do: %{"pattern" => pattern, "guard" => guard, "source" => source}

  defp drawn({:<-, _meta, [pattern, source]}), do: %{"pattern" => pattern, "source" => source}

  defp drawn({:<<>>, meta, [_ | _] = segments} = step) do
    case Enum.split(segments, -1) do
      {front, [{:<-, _meta, [last, source]}]} ->
        %{
          "pattern" => {:<<>>, Keyword.delete(meta, :closing), front ++ [last]},
          "source" => source
        }

      _no_generator ->
        %{"source" => step}
    end
  end

  defp drawn(step), do: %{"source" => step}
end
