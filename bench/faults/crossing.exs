defmodule Bench.Faults.Crossing do
  @moduledoc """
  Faults that contradict another module's code. They are planted where no module has a spec.
  """

  alias Bench.Faults.{Mutations, Shapes, Sites}

  @doc "Those with the fewest places come first."
  def kinds do
    [
      outcome: "dropped clause for a result",
      result: "result matched as another shape",
      head: "argument that no head takes"
    ]
  end

  @doc "Remembers the functions that a fault may be about: those that no signature file describes."
  def index(library) do
    described = Enum.map(Melix.Signatures.bundled(), &elem(&1, 0))

    for %{module: module, functions: functions} <- library,
        module not in described,
        %{kind: :def} = function <- functions,
        do: Process.put({__MODULE__, module, function.name, function.arity}, function.clauses)
  end

  @doc "Each is a function that gives the fault, since few are ever chosen."
  def all(kind, function) do
    for {{meta, _patterns, _guards, body}, index} <- Enum.with_index(function.clauses),
        Mutations.written?(meta),
        {code, replace} <- Sites.expressions(body),
        new <- changes(kind, code, function.module) do
      fn -> Mutations.fault(kind, function, index, Mutations.show(new), replace.(new)) end
    end
  end

  defp changes(:head, {target, meta, [_ | _] = args} = call, caller) do
    for [_ | _] = clauses <- [callee(call, caller)],
        at <- 0..(length(args) - 1),
        heads = Enum.flat_map(clauses, &head(&1, at)),
        wrong <- Mutations.outside(heads),
        do: {target, meta, List.replace_at(args, at, wrong)}
  end

  defp changes(:result, {_target, meta, _args} = call, caller) do
    results = results(callee(call, caller))

    if results != [] and :any not in results and {:tuple, 2, []} not in results,
      do: [{:=, meta, [{:seeded, {:_, meta, nil}}, call]}],
      else: []
  end

  defp changes(:outcome, {:case, meta, [call, [do: [_, _ | _] = clauses]]}, caller) do
    for result <- results(callee(call, caller)),
        tagged?(result) and Mutations.written?(meta),
        {[_ | _], [_ | _] = kept} <- [Enum.split_with(clauses, &takes?(&1, result))],
        do: {:case, meta, [call, [do: kept]]}
  end

  defp changes(_kind, _code, _caller), do: []

  defp callee({{:., _, [module, name]}, meta, args}, caller) when module != caller do
    if Mutations.written?(meta) and meta[:line] != nil,
      do: Process.get({__MODULE__, module, name, length(args)}, []),
      else: []
  end

  defp callee(_code, _caller), do: []

  defp head({_meta, patterns, guards, _body}, at),
    do: Shapes.of_code(Enum.at(patterns, at), Mutations.tested(guards))

  defp results(clauses) do
    for {_meta, _patterns, _guards, body} <- clauses,
        {code, _replace} <- Sites.results(body),
        shape <- Shapes.of_code(code),
        uniq: true,
        do: shape
  end

  defp tagged?({:atom, atom}), do: not is_boolean(atom)
  defp tagged?({:tuple, _size, tag}), do: tag != []
  defp tagged?(_shape), do: false

  defp takes?({:->, meta, [[{:when, _, [pattern | _]}], body]}, shape),
    do: takes?({:->, meta, [[pattern], body]}, shape)

  defp takes?({:->, _, [[pattern], _body]}, shape),
    do: Shapes.overlap?(Shapes.of_code(pattern), [shape])
end
