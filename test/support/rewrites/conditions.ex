defmodule Melix.Test.Rewrites.Conditions do
  @moduledoc false
  # Rewrites that spell a test in another way, or add one that always passes. `if x, do: a, else: b`
  # becomes
  #
  #     case x do
  #       falsy when falsy in [false, nil] -> b
  #       _ -> a
  #     end

  alias Melix.Test.Rewrites.{Expressions, Program, Tree}

  @subject Tree.variable(:case_subject)
  @boolean ~w(== != === !== < > <= >= in not ! is_nil is_atom is_binary is_integer is_list is_map)a

  @doc "One variant for each `if` and `unless` in these clauses."
  @spec case_for_if(Program.t(), [Program.clause()]) :: [Macro.t()]
  def case_for_if(program, clauses), do: each(program, clauses, &to_case/1)

  @doc "One variant for each `case` in these clauses that has two branches and always takes one."
  @spec if_for_case(Program.t(), [Program.clause()]) :: [Macro.t()]
  def if_for_case(program, clauses), do: each(program, clauses, &to_if/1)

  @doc "Puts each clause's body under a test that always passes, which a checker cannot know."
  @spec enclose(Program.t(), [Program.clause()]) :: Macro.t()
  def enclose(program, clauses) do
    Enum.reduce(clauses, program.tree, fn clause, tree ->
      Tree.update(tree, clause.path ++ [2, 1, 0, 1], fn body ->
        branch(quote(do: Process.alive?(self())), body, quote(do: raise("not alive")))
      end)
    end)
  end

  defp each(program, clauses, translate) do
    for clause <- clauses,
        expression <- Expressions.of(program, clause),
        node <- translate.(expression.node),
        do: Tree.put(program.tree, expression.path, node)
  end

  defp to_case({:unless, meta, [test, branches]}),
    do: to_case({:if, meta, [test, [do: branches[:else], else: branches[:do]]]})

  defp to_case({:if, _meta, [test, branches]}) do
    [
      quote do
        case unquote(test) do
          falsy_value when falsy_value in [false, nil] -> unquote(branches[:else])
          _ -> unquote(branches[:do])
        end
      end
    ]
  end

  defp to_case(_other), do: []

  defp to_if({:case, _, [subject, [do: [{:->, _, [[first], yes]}, {:->, _, [[second], no]}]]]}) do
    cond do
      {first, second} == {true, false} and boolean?(subject) ->
        [branch(subject, yes, no)]

      {first, second} == {false, true} and boolean?(subject) ->
        [branch(subject, no, yes)]

      Tree.variable?(second) ->
        choice = branch(test(first), rebind(first, yes), rebind(second, no))
        [Tree.block([{:=, [], [@subject, subject]}, choice])]

      true ->
        []
    end
  end

  defp to_if(_other), do: []

  defp boolean?(subject), do: match?({name, _meta, [_ | _]} when name in @boolean, subject)

  defp test(atom) when is_atom(atom), do: {:==, [], [@subject, atom]}
  defp test(head), do: {:match?, [], [head, @subject]}

  # `match?/2` binds nothing, so a branch matches again for the variables of its pattern.
  defp rebind(head, body) do
    pattern = Program.without_guard(head)

    if Tree.variables(pattern) == [],
      do: body,
      else: Tree.block([{:=, [], [pattern, @subject]}, body])
  end

  defp branch(test, yes, no), do: {:if, [], [test, [do: yes, else: no]]}
end
