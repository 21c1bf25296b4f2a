defmodule Melix.Signatures.BundledTest do
  # Holds each bundled signature against the installed Elixir and OTP.
  use ExUnit.Case

  import ExUnit.CaptureIO

  alias Melix.Syntax.Declaration
  alias Melix.Test.Signatures.{Definitions, Examples, Values}

  @moduletag :capture_log
  @trials 60

  @since %{
    {Enum, :min_max, 3} => "1.20.0",
    {Enum, :product_by, 2} => "1.18.0",
    {Enum, :sum_by, 2} => "1.18.0",
    {Inspect.Algebra, :container_doc_with_opts, 5} => "1.19.0",
    {Inspect.Algebra, :container_doc_with_opts, 6} => "1.19.0",
    {Keyword, :intersect, 2} => "1.17.0",
    {Keyword, :intersect, 3} => "1.17.0",
    {Keyword, :split_with, 2} => "1.15.0",
    {List, :first!, 1} => "1.20.0",
    {List, :last!, 1} => "1.20.0",
    {Macro, :expand_literals, 3} => "1.14.1",
    {Map, :intersect, 2} => "1.15.0",
    {Map, :intersect, 3} => "1.15.0",
    {Map, :split_with, 2} => "1.15.0",
    {MapSet, :split_with, 2} => "1.15.0",
    {Stream, :from_index, 0} => "1.17.0",
    {Stream, :from_index, 1} => "1.17.0"
  }

  # Generated arguments would make these wait for ever, or next to never suit them.
  @arguments %{
    {Macro, :expand, 2} => [quote(do: if(1, do: 2)), Code.env_for_eval([])],
    {Macro, :expand_once, 2} => [quote(do: if(1, do: 2)), Code.env_for_eval([])],
    {Stream, :interval, 1} => [0],
    {Stream, :timer, 1} => [0],
    {Task, :async, 3} => [Function, :identity, [1]],
    {Kernel, :put_in, 3} => [%{x: 1}, [:x], 2]
  }

  for {module, declarations} <- Definitions.bundled() do
    test "#{inspect(module)} has what its signature names" do
      module = unquote(module)
      context = context()
      Code.ensure_loaded!(module)

      for declaration <- context.bundled[module] do
        assert exists?(module, declaration), "#{inspect(module)} lacks #{inspect(declaration)}"
        vars = Map.new(variables(declaration), &{&1, {:var, &1}})
        Enum.each(Declaration.types(declaration), &Definitions.resolve(&1, module, vars, context))
      end
    end

    if List.keymember?(declarations, :spec, 0) do
      @tag :tmp_dir
      test "#{inspect(module)} returns what its signature says", %{tmp_dir: dir} do
        module = unquote(module)
        context = context()
        Code.ensure_loaded!(module)

        functions =
          for {:spec, _, name, params, _, _} = spec <- context.bundled[module],
              function_exported?(module, name, length(params)),
              {module, name, length(params)} not in Examples.never_called(),
              do: {{name, length(params)}, spec}

        # Some generated arguments are deprecated ones.
        {faults, _warnings} =
          with_io(:stderr, fn ->
            for {{name, arity} = key, specs} <-
                  Enum.group_by(functions, &elem(&1, 0), &elem(&1, 1)),
                examples <- [Examples.arguments({module, name, arity}, dir)],
                fault <- faults(module, specs, examples, context),
                do: {key, fault}
          end)

        assert faults == []
      end
    end
  end

  test "a wrong result and a wrong argument of a function are found" do
    list = &{:local, :list, [{:bare, &1}]}
    first = {:spec, 1, :first, [list.(:a)], {:bare, :a}, [a: nil]}
    assert [{:returned, [[]], nil}] = faults(List, [first], context())

    predicate = {:fun, [{:bare, :b}], {:local, :term, []}}
    filter = {:spec, 1, :filter, [list.(:a), predicate], list.(:a), [a: nil, b: nil]}
    assert [{:passed, _args, [_ | _]}] = faults(Enum, [filter], context())
  end

  defp context, do: %{bundled: Definitions.bundled(), leaves: Values.leaves()}

  defp exists?(module, {:spec, _, name, params, _, _}) do
    since = @since[{module, name, length(params)}]

    function_exported?(module, name, length(params)) or
      (since != nil and Version.compare(System.version(), since) == :lt)
  end

  defp exists?(module, {:callback, _, name, params, _, _}) do
    {name, length(params)} in module.behaviour_info(:callbacks)
  end

  defp exists?(_module, _type_or_parameter), do: true

  defp variables({:type, _, _, _, vars, _}), do: vars

  defp variables({_kind, _, _, params, _, vars}),
    do: Keyword.keys(vars) ++ for({:named, name, _} <- params, do: name)

  defp variables(_parameter), do: []

  defp faults(module, specs, nil, context), do: faults(module, specs, context)

  defp faults(module, specs, examples, context) do
    assert length(specs) == length(examples)

    for {{:spec, _, name, _, result, _} = spec, args} <- Enum.zip(specs, examples),
        result != {:local, :no_return, []},
        vars = Map.new(variables(spec), &{&1, {:local, :term, []}}),
        value <- [apply(module, name, args)],
        not Values.member?(value, Definitions.resolve(result, module, vars, context), nil),
        do: {:returned, args, value}
  end

  # A function may raise on part of its type, but not on all of it.
  defp faults(_module, [{:spec, _, _, _, {:local, :no_return, []}, _}], _context), do: []

  defp faults(module, specs, context) do
    outcomes = Enum.flat_map(specs, &outcomes(module, &1, context))

    case Enum.uniq(outcomes) -- [:raised] do
      [] -> [:never_returned]
      returned -> Enum.take(returned -- [:fits], 1)
    end
  end

  defp outcomes(module, {:spec, _, name, params, result, bounds} = spec, context) do
    vars = Map.new(variables(spec), &{&1, {:var, &1}})
    resolve = &(&1 && Definitions.resolve(&1, module, vars, context))
    bounds = for {var, bound} <- bounds, do: {var, resolve.(bound)}
    {params, result} = {Enum.map(params, resolve), resolve.(result)}

    for seed <- 1..@trials,
        do: isolated(seed, fn -> trial({module, name}, params, result, bounds) end)
  end

  defp trial({module, name}, params, result, bounds) do
    trial = Values.new_trial(bounds)

    args =
      @arguments[{module, name, length(params)}] || Enum.map(params, &Values.generate(&1, trial))

    try do
      value = apply(module, name, args)
      {value, Values.member?(value, result, trial)}
    catch
      _kind, _reason -> :raised
    else
      {value, fits?} ->
        cond do
          not fits? -> {:returned, args, value}
          Values.misfits(trial) != [] -> {:passed, args, Values.misfits(trial)}
          true -> :fits
        end
    end
  end

  # The trial's exit ends the processes that it linked to itself.
  defp isolated(seed, trial) do
    {pid, monitor} =
      spawn_monitor(fn ->
        Process.flag(:trap_exit, true)
        {:ok, device} = StringIO.open("")
        Process.group_leader(self(), device)
        :rand.seed(:exsss, seed)
        exit({:shutdown, trial.()})
      end)

    receive do
      {:DOWN, ^monitor, :process, ^pid, {:shutdown, outcome}} -> outcome
      {:DOWN, ^monitor, :process, ^pid, crash} -> {:crashed, crash}
    end
  end
end
