defmodule Bench.Workspace do
  @moduledoc "Mix projects under _build/bench that have this checkout as a git dependency."

  @doc "Mix looks through a path dependency on every run, which would hide what the hook adds."
  def project(name, files) do
    root = directory(name)
    config = [compilers: Mix.compilers() ++ [:melix], deps: [dependency()]]
    write(root, files)

    write(root, %{
      "mix.exs" => """
      defmodule Sample.MixProject do
        use Mix.Project
        def project, do: #{inspect([app: :sample, version: "0.1.0"] ++ config)}
      end
      """
    })

    mix(root, ~w(do deps.get + deps.compile))
    root
  end

  @doc "An empty directory."
  def directory(name) do
    path = Path.expand("../bench/#{name}", Mix.Project.build_path())
    File.rm_rf!(path)
    File.mkdir_p!(path)
    path
  end

  def write(root, files) do
    for {name, text} <- files, path = Path.join(root, name) do
      File.mkdir_p!(Path.dirname(path))
      File.write!(path, text)
    end
  end

  @doc "Each spec must be on one line."
  def without_specs(source), do: String.replace(source, ~r/^ *@spec .*\n/m, "")

  @doc "Waits for a later second than any build, since Mix sees no finer."
  def edit(root, name, old, new) do
    Process.sleep(1100)
    [above, below] = root |> Path.join(name) |> File.read!() |> String.split(old, parts: 2)
    write(root, %{name => above <> new <> below})
  end

  def mix(root, arguments, options \\ []), do: elem(timed_mix(root, arguments, options), 0)

  @doc "Its output, and the times that it took."
  def timed_mix(root, arguments, options \\ []) do
    env = [{"MIX_ENV", "dev"}, {"MIX_BUILD_ROOT", nil}, {"MIX_BUILD_PATH", nil}]
    env = env ++ Keyword.get(options, :env, [])
    {output, status, times} = Bench.Measure.command(["mix" | arguments], cd: root, env: env)

    if status in Keyword.get(options, :statuses, [0]),
      do: {output, times},
      else: Mix.raise("mix #{hd(arguments)} failed:\n" <> output)
  end

  @doc "Compiles files for their debug info alone, so without the slowest passes."
  def elixirc(files, root) do
    script = """
    Code.put_compiler_option(:no_warn_undefined, :all)
    {:ok, _, _} = Kernel.ParallelCompiler.compile_to_path(System.argv(), ".", verification: false)
    """

    arguments = ["-pa", Mix.Project.compile_path(), "-e", script, "--" | files]
    env = [{"ERL_COMPILER_OPTIONS", "[no_ssa_opt,no_bool_opt,no_share_opt]"}]
    {output, status} = System.cmd("elixir", arguments, cd: root, env: env, stderr_to_stdout: true)
    if status != 0, do: Mix.raise("cannot compile #{root}:\n" <> output)
  end

  @doc "The `stats` of `mix melix.check`."
  def stats(root, arguments) do
    stats_in(mix(root, ~w(melix.check --format json) ++ arguments, statuses: [0, 1]))
  end

  def stats_in(json) do
    [stats] = Regex.run(~r/"stats": \{.*?\}/s, json)

    for [_pair, name, count] <- Regex.scan(~r/"(\w+)": (\d+)/, stats),
        into: %{},
        do: {String.to_atom(name), String.to_integer(count)}
  end

  @doc "For a check in the benchmark's own VM."
  def in_this_vm(root, ebin, manifest \\ nil) do
    settings = %Melix.Settings{baseline: Path.join(root, ".melix-baseline")}
    %Melix.Project{root: root, ebins: [ebin], manifest: manifest, settings: settings}
  end

  defp dependency do
    repository = Process.get(__MODULE__) || commit_checkout()
    Process.put(__MODULE__, repository)
    {:melix, git: "file://" <> repository, runtime: false}
  end

  defp commit_checkout do
    repository = directory("melix")

    for name <- Mix.Project.config()[:package][:files],
        do: File.cp_r!(name, "#{repository}/#{name}")

    identity = ~w(-c user.name=Melix -c user.email=melix@example.invalid -c commit.gpgsign=false)

    for command <- [~w(init -q), ~w(add .), identity ++ ~w(commit -qm Melix)] do
      {_output, 0} = System.cmd("git", command, cd: repository)
    end

    repository
  end
end
