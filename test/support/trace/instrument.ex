defmodule Melix.Test.Trace.Instrument do
  @moduledoc false
  # Loads a module with calls to `Observer` written into its Erlang form. `f(X) -> g(X)` becomes
  #
  #     f(X) -> result(f, begin mark(entered, 1), mark(started, 2), returned(2, g(X)) end)
  #
  # `:cover` would not do, since it counts a line when the line starts, even if it then raises.
  # `:erlang.trace/3` would copy every result whole, and these calls read only the top of one.

  alias Melix.Test.Trace.Observer

  # The expressions that can fail by themselves.
  @can_fail [:call, :op, :match, :case, :bin, :map]

  @doc "Returns the module's clauses."
  @spec load(Path.t()) :: [Observer.point()]
  def load(beam) do
    path = String.to_charlist(beam)

    {:ok, {module, [debug_info: {:debug_info_v1, backend, data}, compile_info: info]}} =
      :beam_lib.chunks(path, [:debug_info, :compile_info])

    {:ok, forms} = backend.debug_info(:erlang_v1, module, data, [])
    forms = Enum.map(forms, &form(&1, module))
    options = [:no_copt, :no_ssa_opt, :return_errors | Keyword.take(info, [:source])]
    {:ok, ^module, binary} = :compile.noenv_forms(forms, options)
    {:module, ^module} = :code.load_binary(module, path, binary)
    clause_points(forms)
  end

  # A macro runs when tests are compiled, and what the compiler adds is not the library's code.
  defp form({:function, at, name, arity, clauses} = form, module) do
    if name == :__info__ or String.starts_with?(Atom.to_string(name), "MACRO-") do
      form
    else
      clauses =
        for {:clause, at, patterns, guards, body} <- walk(clauses, module) do
          result = observe(at, :result, [{module, name, arity}], [{:block, at, body}])
          {:clause, at, patterns, guards, [result]}
        end

      {:function, at, name, arity, clauses}
    end
  end

  defp form(form, _module), do: form

  defp walk({:clause, at, patterns, guards, body}, module) do
    entered = observe(at, :mark, [:entered, point(module, at)], [])
    {:clause, at, patterns, guards, [entered | walk(body, module)]}
  end

  defp walk(node, module) when elem(node, 0) in @can_fail do
    at = elem(node, 1)
    point = point(module, at)
    started = observe(at, :mark, [:started, point], [])
    {:block, at, [started, observe(at, :returned, [point], [walk_parts(node, module)])]}
  end

  defp walk(node, module) when is_tuple(node), do: walk_parts(node, module)
  defp walk(nodes, module) when is_list(nodes), do: Enum.map(nodes, &walk(&1, module))
  defp walk(leaf, _module), do: leaf

  defp walk_parts({form, at, pattern, value}, module)
       when form in [:match, :generate, :b_generate],
       do: {form, at, pattern, walk(value, module)}

  defp walk_parts(node, module), do: node |> Tuple.to_list() |> walk(module) |> List.to_tuple()

  defp point(module, at), do: {module, :erl_anno.line(at), System.unique_integer([:positive])}

  defp observe(at, name, terms, expressions) do
    callee = {:remote, at, {:atom, at, Observer}, {:atom, at, name}}
    {:call, at, callee, Enum.map(terms, &:erl_parse.abstract/1) ++ expressions}
  end

  defp clause_points({:call, _, {:remote, _, {_, _, Observer}, _}, [{_, _, :entered}, point]}),
    do: [:erl_parse.normalise(point)]

  defp clause_points(node) when is_tuple(node), do: clause_points(Tuple.to_list(node))
  defp clause_points(nodes) when is_list(nodes), do: Enum.flat_map(nodes, &clause_points/1)
  defp clause_points(_leaf), do: []
end
