defmodule Melix.Test.Trace.Recorder do
  @moduledoc false
  # Runs a library's tests over its instrumented modules, and stores what they did. The tests run
  # in a VM of their own, since a VM has only one ExUnit and they may change any global setting.

  alias Melix.Test.Trace.{Formatter, Instrument, Observer}

  @typedoc "`ebins` are the library's directory of beams, and then those of its dependencies."
  @type recording :: %{
          ebins: [Path.t()],
          passed: non_neg_integer(),
          failed: [atom()],
          observations: Observer.observations()
        }

  @rounds 4

  @doc "Loads the files in order and runs their tests in `root`. Returns what the VM printed."
  @spec record(Path.t(), [Path.t()], Path.t(), [Path.t()]) :: {:ok | :error, String.t()}
  def record(output, ebins, root, files) do
    ebins = Enum.map(ebins, &Path.expand/1)
    # `Application.app_dir/2` would not do: once a test's `melix-test-*/ebin` has been on the code
    # path, the code server takes that directory for the application's.
    own = __MODULE__ |> :code.which() |> Path.dirname()
    paths = Enum.flat_map([own | ebins], &["-pa", &1])
    arguments = [Path.expand(output), ebins, Enum.map(files, &Path.expand(&1, root))]
    call = Macro.to_string(quote(do: unquote(__MODULE__).run(unquote_splicing(arguments))))

    case System.cmd("elixir", paths ++ ["-e", call], cd: root, stderr_to_stdout: true) do
      {printed, 0} -> {:ok, printed}
      {printed, _status} -> {:error, printed}
    end
  end

  @spec read(Path.t()) :: recording()
  def read(file), do: file |> File.read!() |> :erlang.binary_to_term()

  @doc "The entry point of the VM that `record/4` starts."
  @spec run(Path.t(), [Path.t()], [Path.t()]) :: :ok
  def run(output, [ebin | _dependencies] = ebins, files) do
    Observer.start()
    clauses = Enum.flat_map(Path.wildcard(Path.join(ebin, "Elixir.*.beam")), &Instrument.load/1)

    for file <- Path.wildcard(Path.join(ebin, "*.app")) do
      application = file |> Path.basename(".app") |> String.to_atom()
      {:ok, _started} = Application.ensure_all_started(application)
    end

    ExUnit.start(autorun: false)

    modules =
      for file <- files,
          {module, _binary} <- Code.require_file(file) || [],
          function_exported?(module, :__ex_unit__, 0),
          do: module

    ExUnit.configure(formatters: [Formatter], recorder: self(), seed: 0, autorun: false)
    {passed, failed} = run_until_green([], modules, [], @rounds)
    observations = Observer.observations(clauses)
    recording = %{ebins: ebins, passed: passed, failed: failed, observations: observations}
    File.write!(output, :erlang.term_to_binary(recording, [:compressed]))
  end

  # Only passing tests count. Observations cannot be told apart by test, as a test may start
  # processes, so after a failure they are thrown away and the other tests run again. ExUnit
  # runs newly loaded modules by itself, and must be given those that it is to run again.
  defp run_until_green(_again, _modules, failed, 0),
    do: raise("other tests fail in each run; leave out their files: #{inspect(failed)}")

  defp run_until_green(again, modules, failed, rounds) do
    Observer.clear()
    ExUnit.run(again)
    passed = received(:passed)

    case received(:failed) do
      [] ->
        {length(passed), failed}

      names ->
        excluded = Enum.map(names, &{:test, &1})
        ExUnit.configure(exclude: excluded ++ ExUnit.configuration()[:exclude])
        run_until_green(modules, modules, failed ++ names, rounds - 1)
    end
  end

  defp received(outcome) do
    receive do
      {^outcome, name} -> [name | received(outcome)]
    after
      0 -> []
    end
  end
end
