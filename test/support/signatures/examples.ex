defmodule Melix.Test.Signatures.Examples do
  @moduledoc """
  Arguments for the functions that generated ones would next to never suit, or would let loose on the
  file system. A function has one list of arguments for each of its specs, in their order.
  """

  @stats [:stat, :stat!, :lstat, :lstat!]

  @doc "The functions that would stop or change the VM that runs the tests."
  def never_called, do: [{System, :stop, 0}, {System, :stop, 1}]

  @doc "The arguments, which may name files in `dir`; `nil` where they are to be generated."
  def arguments({module, name, arity}, dir) do
    file = Path.join(dir, "file")
    File.write!(file, "")

    case {module, name, arity} do
      {File, stat, _} when stat in @stats -> [Enum.take([file, [time: :posix]], arity)]
      {File, :stream!, 3} -> [[file | stream_arguments()], [file, [:read], 2048]]
      {File, _open, 1} -> [[file]]
      {File, _open, 2} -> [[file, [:read]], [file, [:raw]], [file, &pid!/1]]
      {File, _open, 3} -> [[file, [:read], &pid!/1], [file, [:raw], & &1]]
      {IO, :binwrite, 2} -> [[File.open!(file, [:write, :raw]), "x"]]
      {Logger, :configure, 1} -> [[[compile_time_application: nil]]]
      {Logger, :__do_log__, 4} -> [[:debug, "", %{}, %{}]]
      {Regex, :replace, _} -> [Enum.take([~r/x/, "x", &[&1, ?y], [global: true]], arity)]
      {Registry, :start_link, 1} -> [[[keys: :unique, name: __MODULE__, compressed: true]]]
      {Registry, :lookup, 2} -> [[registry(), :key]]
      {Registry, :dispatch, 3} -> [[registry(), :key, fn [{pid, _value}] -> pid!(pid) end]]
      {:string, :pad, 4} -> [["7", 3, :leading, "0"]]
      {:filelib, :fold_files, 5} -> [[dir, "^file$", true, &[&1 | &2], []]]
      {:zip, _, _} -> [Enum.take([Path.join(dir, "a.zip"), [{~c"a", "x"}], [:memory]], arity)]
      {:erl_tar, :extract, 2} -> [[archive(dir), [cwd: dir]]]
      {:ets, :new, 2} -> [[:sample, [:set]]]
      {:ets, :update_counter, 3} -> for step <- [1, [{2, 1}]], do: [counters(), :x, step]
      {:ets, :update_counter, 4} -> for step <- [1, [{2, 1}]], do: [counters(), :y, step, {:y, 0}]
      {_module, :sleep, 1} -> [[:infinity], [0]]
      _generated -> nil
    end
  end

  defp stream_arguments do
    if Version.match?(System.version(), ">= 1.16.0"), do: [2048, [:read]], else: [[:read], 2048]
  end

  defp pid!(pid) when is_pid(pid), do: pid

  defp counters, do: tap(:ets.new(:sample, [:public]), &:ets.insert(&1, {:x, 1}))

  defp registry do
    name = :"registry_#{System.unique_integer([:positive])}"
    {:ok, _pid} = Registry.start_link(keys: :unique, name: name)
    {:ok, _owner} = Registry.register(name, :key, 1)
    name
  end

  defp archive(dir) do
    tap(Path.join(dir, "a.tar"), &(:ok = :erl_tar.create(&1, [{~c"a", "x"}])))
  end
end
