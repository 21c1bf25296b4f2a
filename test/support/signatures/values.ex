defmodule Melix.Test.Signatures.Values do
  @moduledoc """
  Generates values of resolved types, and checks whether a value is in one.

  A variable stands for just the values that were generated for it, which an `Agent` keeps. So a
  result is in `[a]` only if each element came from the arguments. Generated functions check their
  own arguments in the same way, and note each one that does not fit.
  """

  alias Melix.Test.Signatures.Sample

  @doc "The types that this module knows by name, since their definitions do not describe them."
  def leaves do
    [{MapSet, :t}, {:queue, :queue}, {Task, :t}, {Range, :t}, {Regex, :t}, {Collectable, :t}] ++
      [{Supervisor, :supervisor}, {:ets, :table}, {:maps, :iterator}, {GenServer, :options}] ++
      [{:gen_statem, :start_opt}, {:gen_statem, :enter_loop_opt}, {:gen_statem, :reply_tag}] ++
      [{:gen_event, :emgr_ref}, {IO, :device}, {:binary, :cp}] ++
      [{:unicode, :chardata}, {:unicode, :charlist}, {:file, :name_all}, {Path, :t}] ++
      [{:file, :io_device}, {File.Stat, :t}, {File.Stream, :t}, {Macro, :input}] ++
      [{Inspect.Algebra, :t}, {Inspect.Opts, :t}, {Macro, :t}, {Macro.Env, :t}]
  end

  def new_trial(bounds) do
    {:ok, log} = Agent.start_link(fn -> [] end)
    %{bounds: bounds, log: log}
  end

  @doc "The arguments of generated functions that were outside their types."
  def misfits(trial), do: for({:misfit, value} <- logged(trial), do: value)

  def generate(type, trial) do
    case type do
      {:var, name} ->
        variable(name, trial)

      {:atom, atom} ->
        atom

      {:range, first, last} ->
        Enum.random(first..last)

      {:bits, size, _unit} ->
        <<?x::size(size)>>

      {:empty_list} ->
        []

      {:tuple, items} ->
        items |> Enum.map(&generate(&1, trial)) |> List.to_tuple()

      {:union, members} ->
        generate(Enum.random(members), trial)

      {:intersection, [{:local, :dynamic, []}, bound]} ->
        generate(bound, trial)

      {:intersection, [first, rest]} ->
        until(fn -> generate(first, trial) end, &member?(&1, rest, trial))

      {:map, :closed, fields} ->
        fields |> Enum.flat_map(&entries(&1, trial)) |> Map.new()

      {:fun, params, result} ->
        function(params, result, trial)

      {:behaviour, {:name, :gen_statem}} ->
        Sample

      {:not, inner} ->
        until(fn -> built_in(:term, [], trial) end, &(not member?(&1, inner, trial)))

      {:local, name, args} ->
        built_in(name, args, trial)

      {:leaf, module, _name, args} ->
        leaf(module, args, trial)
    end
  end

  def member?(value, type, trial) do
    case type do
      {:var, name} ->
        {{:var, name}, value} in logged(trial)

      {:atom, atom} ->
        value === atom

      {:range, first, last} ->
        is_integer(value) and value in first..last

      {:empty_list} ->
        value == []

      {:tuple, items} ->
        is_tuple(value) and pairwise?(Tuple.to_list(value), items, trial)

      {:union, members} ->
        Enum.any?(members, &member?(value, &1, trial))

      {:intersection, sides} ->
        Enum.all?(sides, &member?(value, &1, trial))

      {:not, inner} ->
        not member?(value, inner, trial)

      {:map, :closed, fields} ->
        is_map(value) and Enum.all?(Map.to_list(value), &entry?(&1, fields, trial))

      {:local, name, args} ->
        built_in?(value, name, args, trial)

      {:leaf, module, _name, args} ->
        leaf?(value, module, args, trial)
    end
  end

  defp logged(trial), do: Agent.get(trial.log, & &1)

  defp log(value, key, trial) do
    Agent.update(trial.log, &[{key, value} | &1])
    value
  end

  defp variable(name, trial) do
    bound = trial.bounds[name] || {:tuple, [{:atom, name}, {:range, 1, 3}]}
    bound |> generate(trial) |> log({:var, name}, trial)
  end

  defp until(generate, accept?), do: generate |> Stream.repeatedly() |> Enum.find(accept?)
  defp some(type, trial), do: for(_ <- 1..Enum.random(0..3)//1, do: generate(type, trial))
  defp all?(values, type, trial), do: Enum.all?(values, &member?(&1, type, trial))

  defp pairwise?(values, types, trial) do
    length(values) == length(types) and
      Enum.all?(Enum.zip_with(values, types, &member?(&1, &2, trial)))
  end

  defp entries({:optional, key, value}, trial), do: some({:tuple, [key, value]}, trial)

  defp entry?(entry, fields, trial) do
    Enum.any?(fields, fn {:optional, key, value} ->
      member?(entry, {:tuple, [key, value]}, trial)
    end)
  end

  defp function(params, result, trial) do
    seed = :rand.uniform(1_000_000)

    call = fn args ->
      # A task or an agent has no seed of its own.
      if :rand.export_seed() == :undefined, do: :rand.seed(:exsss, seed)
      unless pairwise?(args, params, trial), do: log(args, :misfit, trial)
      generate(result, trial)
    end

    case length(params) do
      0 -> fn -> call.([]) end
      1 -> &call.([&1])
      2 -> &call.([&1, &2])
      3 -> &call.([&1, &2, &3])
    end
  end

  defp built_in(name, args, trial) do
    term = {:local, :term, []}

    case {name, args} do
      # These are like the values of the variables `a` and `k`, so that a lookup may succeed.
      {:term, []} ->
        Enum.random([nil, false, :x, :y, :a, 1, "x", {:k, 1}, {:k, 2}, {:a, 1}, %{x: 1}])

      {:atom, []} ->
        Enum.random([:x, :y])

      {:boolean, []} ->
        Enum.random([true, false])

      {:module, []} ->
        Sample

      {:node, []} ->
        node()

      {:integer, []} ->
        Enum.random(-2..3)

      {name, []} when name in [:non_neg_integer, :arity] ->
        Enum.random(0..2)

      {:pos_integer, []} ->
        Enum.random(1..3)

      {:number, []} ->
        Enum.random([-1, 2, 1.5])

      {:timeout, []} ->
        :infinity

      {name, []} when name in [:binary, :bitstring] ->
        Enum.random(["", "x", "x,y"])

      {:nonempty_binary, []} ->
        ","

      {name, []} when name in [:pid, :identifier] ->
        self()

      {name, []} when name in [:reference, :port] ->
        make_ref()

      {:fun, []} ->
        &Function.identity/1

      {:struct, []} ->
        %Sample{}

      {:tuple, []} ->
        {:range, 1, 3} |> some(trial) |> List.to_tuple()

      {:map, []} ->
        Map.new(some({:tuple, [term, term]}, trial))

      {:keyword, []} ->
        Enum.random([[], some({:tuple, [{:local, :atom, []}, term]}, trial)])

      {:list, []} ->
        some(term, trial)

      {:list, [item]} ->
        some(item, trial)

      {:nonempty_list, [item]} ->
        [generate(item, trial) | some(item, trial)]

      {:elements, [item]} ->
        Enum.random([& &1, &MapSet.new/1, &Stream.concat([&1])]).(some(item, trial))

      {:pid, [{:module, {:apply, {:name, Agent}, [state: state]}}]} ->
        agent(generate(state, trial))

      {:pid, [{:module, {:apply, {:name, :gen_event}, _args}}]} ->
        started(:gen_event.start_link())
    end
  end

  defp agent(state), do: started(Agent.start_link(fn -> state end))
  defp started({:ok, pid}), do: pid

  defp built_in?(value, name, args, trial) do
    case {name, args} do
      {name, []} when name in [:term, :dynamic] -> true
      {name, []} when name in [:none, :no_return] -> false
      {name, []} when name in [:atom, :node] -> is_atom(value)
      {:boolean, []} -> is_boolean(value)
      {:integer, []} -> is_integer(value)
      {:non_neg_integer, []} -> is_integer(value) and value >= 0
      {:pos_integer, []} -> is_integer(value) and value > 0
      {:number, []} -> is_number(value)
      {:binary, []} -> is_binary(value)
      {:nonempty_binary, []} -> is_binary(value) and value != ""
      {:charlist, []} -> is_list(value) and Enum.all?(value, &is_integer/1)
      {:maybe_improper_list, []} -> is_list(value)
      {:tuple, []} -> is_tuple(value)
      {:map, []} -> is_map(value)
      {:struct, []} -> is_struct(value)
      {:fun, []} -> is_function(value)
      {:port, []} -> is_port(value)
      {:pid, _module} -> is_pid(value)
      {:list, [item]} -> is_list(value) and not List.improper?(value) and all?(value, item, trial)
      {:nonempty_list, [_item]} -> value != [] and built_in?(value, :list, args, trial)
      {:elements, [item]} -> all?(Enum.take(value, 5), item, trial)
    end
  end

  defp leaf(module, args, trial) do
    items = fn -> some(List.first(args, {:local, :term, []}), trial) end

    case module do
      MapSet -> MapSet.new(items.())
      :queue -> :queue.from_list(items.())
      Task -> finished(Task.async(Function, :identity, [generate(hd(args), trial)]))
      Range -> Enum.random(0..1)..Enum.random(1..2)
      Regex -> Regex.compile!("(?<letter>x)(,)?")
      Collectable -> MapSet.new()
      Supervisor -> started(Task.Supervisor.start_link())
      :ets -> tap(:ets.new(:sample, []), &:ets.insert(&1, {:x, 1}))
      :maps -> :maps.iterator(%{})
      :binary -> :binary.compile_pattern(",")
      :gen_event -> started(:gen_event.start_link())
      :gen_statem -> {:hibernate_after, :infinity}
      GenServer -> []
      IO -> :stdio
      Inspect.Algebra -> Inspect.Algebra.group("x")
      Inspect.Opts -> %Inspect.Opts{}
    end
  end

  defp leaf?(value, module, [item], trial) do
    case module do
      MapSet -> is_struct(value, MapSet) and all?(value, item, trial)
      :queue -> :queue.is_queue(value) and all?(:queue.to_list(value), item, trial)
      Task -> is_struct(value, Task) and all?(results(value), item, trial)
    end
  end

  defp leaf?(value, Inspect.Algebra, [], _trial),
    do: to_string(Inspect.Algebra.format(value, 80)) =~ "x"

  defp leaf?(value, :unicode, [], _trial), do: is_binary(:unicode.characters_to_binary(value))
  defp leaf?(value, :file, [], _trial), do: :file.position(value, :cur) == {:ok, 0}
  defp leaf?(value, :ets, [], _trial), do: is_atom(value) or is_reference(value)
  defp leaf?(value, Macro, [], _trial), do: Macro.validate(value) == :ok
  defp leaf?(value, module, [], _trial), do: is_struct(value, module)

  # The call may have taken the task's result already.
  defp results(task), do: for({:ok, result} <- [Task.yield(finished(task), 0)], do: result)

  defp finished(%{pid: nil} = task), do: task

  defp finished(task) do
    monitor = Process.monitor(task.pid)
    receive do: ({:DOWN, ^monitor, _, _, _} -> task)
  end
end
