defmodule Bench.Faults.Mutations do
  @moduledoc "The kinds of fault, and every way to plant each in a function."

  alias Bench.Faults.{Shapes, Sites}

  @wrong_values [:seeded, nil, 0, 0.5, "seeded", [:seeded], {:error, :seeded}, {:%{}, [], []}]

  # Functions that give an opaque tuple.
  @producers [
    queue: :new,
    gb_sets: :new,
    gb_trees: :empty,
    array: :new,
    digraph: :new,
    dict: :new
  ]
  @opaque_tuples for {module, name} <- @producers,
                     do: {module, name, tuple_size(apply(module, name, []))}

  @doc "Those with the fewest places come first."
  def kinds do
    [
      callback: "wrong callback result",
      tag: "wrong tag",
      swap: "swapped arguments",
      branch: "wrong branch",
      argument: "wrong argument",
      opaque: "opened opaque value"
    ]
  end

  @doc "Each is a function that gives the fault, since few are ever chosen."
  def all(kind, function) do
    specs = Shapes.declared(:spec, function.module, function.name, function.arity)
    contract = if specs == [], do: callbacks(function), else: specs

    for {{meta, patterns, _guards, body} = clause, index} <- Enum.with_index(function.clauses),
        written?(meta) and admitted?(clause, index, contract),
        context = %{
          module: function.module,
          at: [line: meta[:line]],
          own?: specs != [],
          result: Enum.flat_map(contract, &elem(&1, 1)),
          variables: variables(patterns, specs)
        },
        change <- changes(kind, body, context) do
      fn ->
        {description, changed} = change.()
        fault(kind, function, index, description, changed)
      end
    end
  end

  @doc "The function with another body in the clause at `index`."
  def fault(kind, function, index, description, body) do
    {meta, _patterns, _guards, _body} = clause = Enum.at(function.clauses, index)
    clauses = List.replace_at(function.clauses, index, put_elem(clause, 3, body))

    %{
      kind: kind,
      function: function,
      line: meta[:line],
      description: description,
      clauses: clauses
    }
  end

  defp callbacks(%{kind: :def, behaviours: behaviours, name: name, arity: arity}),
    do: Enum.flat_map(behaviours, &Shapes.declared(:callback, &1, name, arity))

  defp callbacks(_private), do: []

  # Dialyzer is silent on generated code by design.
  def written?(meta), do: not Enum.any?([:generated, :context, :file], &meta[&1])

  # A fault in a clause that the declared types rule out contradicts nothing. A last resort after
  # other clauses is often such a clause.
  defp admitted?(_clause, _index, []), do: true

  defp admitted?({_meta, patterns, guards, _body}, index, contract) do
    shapes = Enum.map(patterns, &Shapes.of_code(&1, tested(guards)))
    last_resort? = index > 0 and Enum.all?(shapes, &(&1 == [:any]))
    not last_resort? and Enum.any?(contract, fn {params, _} -> fit?(shapes, params) end)
  end

  def tested([{{:., _, [:erlang, :andalso]}, _, [left, right]}]),
    do: Map.merge(tested([right]), tested([left]))

  def tested([{{:., _, [:erlang, test]}, _, [{name, meta, context} | _]}]) when is_atom(context),
    do: %{{name, meta[:version]} => Shapes.of_test(test)}

  def tested(_guards), do: %{}

  defp fit?(shapes, params), do: Enum.all?(Enum.zip_with(shapes, params, &Shapes.overlap?/2))

  defp variables(patterns, [{params, _result}]) do
    for {{name, meta, context}, shapes} when is_atom(context) <- Enum.zip(patterns, params),
        into: %{},
        do: {{name, meta[:version]}, shapes}
  end

  defp variables(_patterns, _specs), do: %{}

  defp changes(:branch, body, %{own?: true, at: at} = context) do
    for wrong <- outside(context.result) do
      clauses = [{:->, at, [[true], wrong]}, {:->, at, [[{:_, at, nil}], body]}]
      branch = {:case, at, [call(:erlang, :get, [:seeded], at), [do: clauses]]}
      fn -> {"an extra branch returns #{show(wrong)}", branch} end
    end
  end

  defp changes(:tag, body, %{own?: true, result: result}) do
    for {old, replace} <- Sites.results(body),
        new = retagged(old),
        Shapes.overlap?(Shapes.of_code(old), result),
        not Shapes.overlap?(Shapes.of_code(new), result),
        do: fn -> {"returns #{show(new)}", replace.(new)} end
  end

  defp changes(:callback, body, %{own?: false, result: result}) do
    for {old, replace} <- Sites.results(body),
        wrong <- outside(result),
        do: fn -> {"returns #{show(wrong)} for #{show(old)}", replace.(wrong)} end
  end

  defp changes(kind, body, context) when kind in [:swap, :argument] do
    for {{target, meta, [_ | _] = args}, replace} <- Sites.expressions(body),
        written?(meta) and meta[:line] != nil,
        specs = callee(target, length(args), context.module),
        taken?(args, specs, context),
        wrong <- wrong_arguments(kind, args),
        not taken?(wrong, specs, context) do
      new = {target, meta, wrong}
      fn -> {"line #{meta[:line]} calls #{show(new)}", replace.(new)} end
    end
  end

  defp changes(:opaque, body, %{at: at}) do
    for {result, replace} <- Sites.results(body), opening <- openings(at) do
      opened = {:__block__, at, [opening, result]}
      fn -> {"#{show(opening)} before #{show(result)}", replace.(opened)} end
    end
  end

  defp changes(_kind, _body, _context), do: []

  def outside([]), do: []

  def outside(shapes),
    do: Enum.reject(@wrong_values, &Shapes.overlap?(Shapes.of_code(&1), shapes))

  defp retagged(tag) when is_atom(tag) and tag not in [nil, true, false], do: :"#{tag}_"
  defp retagged({tag, value}) when is_atom(tag), do: {:"#{tag}_", value}
  defp retagged({:{}, meta, [tag | rest]}) when is_atom(tag), do: {:{}, meta, [:"#{tag}_" | rest]}
  defp retagged(_code), do: nil

  defp callee({:., _, [module, name]}, arity, _caller) when is_atom(module),
    do: Shapes.declared(:spec, module, name, arity)

  defp callee(name, arity, caller) when is_atom(name),
    do: Shapes.declared(:spec, caller, name, arity)

  defp callee(_target, _arity, _caller), do: []

  defp taken?(args, specs, context) do
    shapes = Enum.map(args, &Shapes.of_code(&1, context.variables))
    Enum.any?(specs, fn {params, _result} -> fit?(shapes, params) end)
  end

  defp wrong_arguments(:argument, args) do
    for {_, index} <- Enum.with_index(args),
        wrong <- @wrong_values,
        do: List.replace_at(args, index, wrong)
  end

  defp wrong_arguments(:swap, args) do
    for {a, i} <- Enum.with_index(args),
        {b, j} <- Enum.with_index(args),
        i < j,
        do: args |> List.replace_at(i, b) |> List.replace_at(j, a)
  end

  defp openings(at) do
    any = {:_, at, nil}

    Enum.flat_map(@opaque_tuples, fn {module, name, size} ->
      {value, tuple} = {call(module, name, [], at), {:{}, at, List.duplicate(any, size)}}

      [
        {:=, at, [tuple, value]},
        {:case, at, [value, [do: [{:->, at, [[tuple], 1]}, {:->, at, [[any], 0]}]]]},
        call(:erlang, :element, [1, value], at),
        call(:erlang, :tuple_to_list, [value], at)
      ]
    end)
  end

  defp call(module, name, args, at), do: {{:., at, [module, name]}, at, args}

  def show(code) do
    code |> Macro.to_string() |> String.replace(~r/\s+/, " ") |> String.slice(0, 120)
  rescue
    # The printer takes some calls for interpolation, whatever their arguments are.
    _unprintable -> inspect(code, limit: 12)
  end
end
