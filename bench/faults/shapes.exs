defmodule Bench.Faults.Shapes do
  @moduledoc """
  Decides, without Melix, that a value is outside a type. A type is widened to the outermost shapes of
  its values, so two things that share no shape surely share no value.

  A shape is `:any`, `{:atom, name}`, `{:tuple, size, tag}` or a kind such as `:list`. A name, a size
  and a tag may be `[]`, for any.
  """

  @builtins for {names, shapes} <- [
                  {~w(atom module node)a, [{:atom, []}]},
                  {~w(boolean bool)a, [{:atom, true}, {:atom, false}]},
                  {~w(integer pos_integer neg_integer non_neg_integer range byte char arity)a,
                   [:integer]},
                  {~w(number)a, [:integer, :float]},
                  {~w(timeout)a, [:integer, {:atom, :infinity}]},
                  {~w(nil list nonempty_list string nonempty_string iolist)a, [:list]},
                  {~w(maybe_improper_list nonempty_improper_list nonempty_maybe_improper_list)a,
                   [:list]},
                  {~w(binary bitstring nonempty_binary nonempty_bitstring)a, [:bitstring]},
                  {~w(iodata)a, [:list, :bitstring]},
                  {~w(fun function)a, [:function]},
                  {~w(mfa)a, [{:tuple, 3, []}]},
                  {~w(identifier)a, [:pid, :port, :reference]},
                  {~w(none no_return)a, []}
                  | for(kind <- ~w(float map pid port reference)a, do: {[kind], [kind]})
                ],
                name <- names,
                into: %{},
                do: {name, shapes}

  @tests %{
    is_atom: :atom,
    is_binary: :binary,
    is_bitstring: :binary,
    is_boolean: :boolean,
    is_float: :float,
    is_function: :fun,
    is_integer: :integer,
    is_list: :list,
    is_map: :map,
    is_pid: :pid,
    is_port: :port,
    is_reference: :reference
  }

  @max_unfoldings 8

  def overlap?(left, right), do: Enum.any?(left, fn a -> Enum.any?(right, &meet?(a, &1)) end)

  defp meet?({:atom, a}, {:atom, b}), do: same?(a, b)
  defp meet?({:tuple, m, a}, {:tuple, n, b}), do: same?(m, n) and same?(a, b)
  defp meet?(a, b), do: a == b or a == :any or b == :any

  defp same?(a, b), do: a == b or a == [] or b == []

  @doc "The specs (`:spec`) or callbacks (`:callback`) of a function, each as `{params, result}`."
  def declared(kind, module, name, arity) do
    remember({kind, module, name, arity}, fn ->
      for {{^name, ^arity}, specs} <- fetch(kind, module), spec <- specs, do: arrow(spec, module)
    end)
  end

  @doc "Of an expression or a pattern. `variables` holds the shapes of those that are known."
  def of_code(code, variables \\ %{})
  def of_code(atom, _) when is_atom(atom), do: [{:atom, atom}]
  def of_code(integer, _) when is_integer(integer), do: [:integer]
  def of_code(float, _) when is_float(float), do: [:float]
  def of_code(binary, _) when is_binary(binary), do: [:bitstring]
  def of_code(list, _) when is_list(list), do: [:list]
  def of_code({tag, second}, _), do: of_code({:{}, [], [tag, second]})
  def of_code({:{}, _, [tag | rest]}, _) when is_atom(tag), do: [{:tuple, length(rest) + 1, tag}]
  def of_code({:{}, _, items}, _), do: [{:tuple, length(items), []}]
  def of_code({:<<>>, _, _}, _), do: [:bitstring]
  def of_code({map, _, _}, _) when map in [:%{}, :%], do: [:map]
  def of_code({function, _, _}, _) when function in [:fn, :&], do: [:function]
  def of_code({:=, _, [pattern, {_, _, context}]}, _) when is_atom(context), do: of_code(pattern)

  def of_code({name, meta, context}, variables) when is_atom(context),
    do: Map.get(variables, {name, meta[:version]}, [:any])

  def of_code(_code, _variables), do: [:any]

  @doc "Of the values that pass a guard such as `is_list/1`."
  def of_test(:is_tuple), do: [{:tuple, [], []}]
  def of_test(name), do: Map.get(@builtins, Map.get(@tests, name, :any), [:any])

  defp arrow({:type, _, :bounded_fun, [{:type, _, :fun, parts}, constraints]}, module) do
    bounds =
      for {:type, _, :constraint, [_, [{:var, _, name}, bound]]} <- constraints,
          into: %{},
          do: {name, bound}

    [{:type, _, :product, params}, result] = parts
    scope = %{module: module, bounds: bounds, depth: 0}
    {Enum.map(params, &of_type(&1, scope)), of_type(result, scope)}
  end

  defp arrow(spec, module), do: arrow({:type, 0, :bounded_fun, [spec, []]}, module)

  defp of_type(_type, %{depth: @max_unfoldings}), do: [:any]
  defp of_type({:atom, _, atom}, _), do: [{:atom, atom}]
  defp of_type({number, _, _}, _) when number in [:integer, :char], do: [:integer]
  defp of_type({:ann_type, _, [_name, type]}, scope), do: of_type(type, scope)
  defp of_type({:type, _, :union, types}, scope), do: Enum.flat_map(types, &of_type(&1, scope))
  defp of_type({:type, _, :record, [{:atom, _, tag} | _]}, _), do: [{:tuple, [], tag}]
  defp of_type({:type, _, :tuple, :any}, _), do: [{:tuple, [], []}]
  defp of_type({:type, _, :tuple, []}, _), do: [{:tuple, 0, []}]

  defp of_type({:type, _, :tuple, [first | rest]}, scope) do
    for shape <- of_type(first, scope), uniq: true do
      {:tuple, length(rest) + 1, if(match?({:atom, _}, shape), do: elem(shape, 1), else: [])}
    end
  end

  defp of_type({:type, _, name, _}, _), do: Map.get(@builtins, name, [:any])
  defp of_type({:user_type, _, name, args}, scope), do: named(scope.module, name, args, scope)

  defp of_type({:remote_type, _, [{:atom, _, module}, {:atom, _, name}, args]}, scope),
    do: named(module, name, args, scope)

  defp of_type({:var, _, name}, %{bounds: bounds} = scope) when is_map_key(bounds, name),
    do: of_type(bounds[name], %{scope | depth: scope.depth + 1})

  defp of_type(_type, _scope), do: [:any]

  defp named(module, name, args, scope) do
    Enum.find_value(fetch(:type, module), [:any], fn {_kind, {found, type, variables}} ->
      if found == name and length(variables) == length(args),
        do: of_type(type, %{module: module, bounds: %{}, depth: scope.depth + 1})
    end)
  end

  defp fetch(kind, module) do
    remember({kind, module}, fn ->
      case apply(Code.Typespec, :"fetch_#{kind}s", [module]) do
        {:ok, declarations} -> declarations
        :error -> []
      end
    end)
  end

  defp remember(key, compute) do
    with nil <- Process.get({__MODULE__, key}),
         do: tap(compute.(), &Process.put({__MODULE__, key}, &1))
  end
end
