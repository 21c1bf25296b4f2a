defmodule Bench.Faults.Selection do
  @moduledoc """
  Chooses faults that can be planted together. No function with a fault calls another, however
  indirectly: to Dialyzer, the code after a call that must fail is dead, and its faults would be lost.
  """

  alias Bench.Faults.Sites

  # A fault in a function that more than this many depend on would leave few places for the others.
  @max_dependants 100

  @doc "`faults` is the module that says which kinds there are, and where each can go."
  def choose(library, faults, count, seed) do
    :rand.seed(:exsss, seed)
    functions = Enum.flat_map(library, & &1.functions)
    calls = for function <- functions, callee <- callees(function), do: {key(function), callee}

    graph = %{
      callees: Enum.group_by(calls, &elem(&1, 0), &elem(&1, 1)),
      callers: Enum.group_by(calls, &elem(&1, 1), &elem(&1, 0))
    }

    hosts = Enum.filter(functions, &(&1.kind in [:def, :defp]))

    {chosen, _taken} =
      Enum.flat_map_reduce(faults.kinds(), MapSet.new(), fn {kind, _title}, taken ->
        take(Enum.shuffle(hosts), &faults.all(kind, &1), count, graph, taken)
      end)

    chosen
  end

  defp take(hosts, _ways_in, count, _graph, taken) when hosts == [] or count == 0, do: {[], taken}

  defp take([host | hosts], ways_in, count, graph, taken) do
    # Dialyzer's warnings are matched by line, so two faults may not share one.
    lines = Enum.map(host.lines, &{host.file, &1})

    with false <- Enum.any?([key(host) | lines], &(&1 in taken)),
         [_ | _] = ways <- ways_in.(host),
         dependants = reach([key(host)], graph.callers, MapSet.new()),
         true <- MapSet.size(dependants) <= @max_dependants do
      related = [dependants, reach([key(host)], graph.callees, MapSet.new()), MapSet.new(lines)]
      taken = Enum.reduce(related, taken, &MapSet.union/2)
      {faults, taken} = take(hosts, ways_in, count - 1, graph, taken)
      {[Enum.random(ways).() | faults], taken}
    else
      _ -> take(hosts, ways_in, count, graph, taken)
    end
  end

  defp reach([], _edges, seen), do: seen

  defp reach([key | keys], edges, seen) do
    if key in seen,
      do: reach(keys, edges, seen),
      else: reach(Map.get(edges, key, []) ++ keys, edges, MapSet.put(seen, key))
  end

  defp key(function), do: {function.module, function.name, function.arity}

  defp callees(function) do
    for {_meta, _patterns, _guards, body} <- function.clauses,
        {code, _replace} <- Sites.expressions(body),
        callee = callee(code, function.module),
        uniq: true,
        do: callee
  end

  defp callee({:&, _, [{:/, _, [{target, _, _}, arity]}]}, module),
    do: target(target, arity, module)

  defp callee({:super, meta, args}, module) when is_list(args),
    do: target(elem(meta[:super], 1), length(args), module)

  defp callee({target, _, args}, module) when is_list(args),
    do: target(target, length(args), module)

  defp callee(_code, _module), do: nil

  defp target({:., _, [module, name]}, arity, _caller) when is_atom(module),
    do: {module, name, arity}

  defp target(name, arity, caller) when is_atom(name), do: {caller, name, arity}
  defp target(_target, _arity, _caller), do: nil
end
