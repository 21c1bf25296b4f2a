defmodule Melix.Test.Rewrites.Specs do
  @moduledoc false
  # Rewrites that give a function a spec that is true of it. For
  #
  #     def find(key), do: if(key, do: {:ok, key}, else: :error)
  #
  # the loose one is `find(term()) :: term()`, and the exact one `find(term()) :: {:ok, term()} | :error`.

  alias Melix.Test.Rewrites.{Program, Tree}

  @term quote(do: term())

  @spec loose(Program.t(), Program.clause()) :: [Macro.t()]
  def loose(program, clause), do: add(program, clause, @term)

  @doc "Applies where every result of the function is written as a literal shape."
  @spec exact(Program.t(), Program.clause()) :: [Macro.t()]
  def exact(program, clause) do
    types =
      for sibling <- Program.siblings(program, clause),
          result <- body_results(Tree.at(program.tree, sibling.path ++ [2, 1])),
          uniq: true,
          do: type(result)

    if types == [] or @term in types,
      do: [],
      else: add(program, clause, types |> Enum.reverse() |> Enum.reduce(&{:|, [], [&1, &2]}))
  end

  defp add(program, clause, result) do
    head = {clause.name, [], List.duplicate(@term, clause.arity)}
    spec = quote(do: @spec(unquote(head) :: unquote(result)))

    if Program.spec?(program, clause),
      do: [],
      else: [Tree.update(program.tree, clause.path, &Tree.block([spec, &1]))]
  end

  # A body with `rescue` or the like stands for itself, and so has the type `term()`.
  defp body_results(do: body), do: results(body)
  defp body_results(sections), do: [{:try, [], [sections]}]

  defp results({:__block__, _meta, statements}), do: results(List.last(statements))
  defp results({:raise, _meta, [_ | _]}), do: []

  defp results({form, _meta, [_test, branches]}) when form in [:if, :unless],
    do: results(branches[:do]) ++ results(branches[:else])

  defp results({form, _meta, [_ | _] = arguments}) when form in [:case, :cond] do
    for {:->, _, [_head, body]} <- List.last(arguments)[:do], result <- results(body), do: result
  end

  defp results(expression), do: [expression]

  defp type(atom) when is_atom(atom), do: atom
  defp type(integer) when is_integer(integer), do: quote(do: integer())
  defp type(float) when is_float(float), do: quote(do: float())
  defp type(text) when is_binary(text), do: quote(do: binary())
  defp type([]), do: []
  defp type(list) when is_list(list), do: list_type(List.last(list))
  defp type({left, right}), do: {type(left), type(right)}
  defp type({:{}, _meta, elements}), do: {:{}, [], Enum.map(elements, &type/1)}
  defp type({form, _meta, _fields}) when form in [:%{}, :%], do: quote(do: map())
  defp type(_computed), do: @term

  defp list_type({:|, _meta, _sides}), do: quote(do: maybe_improper_list())
  defp list_type(_last), do: quote(do: list())
end
