defmodule Melix.Test.MixProject do
  @moduledoc false
  # Real Mix projects, outside the checkout, that depend on it. Each is a directory.

  import ExUnit.Assertions

  @checkout Path.expand("../..", __DIR__)

  @type result :: %{status: non_neg_integer(), out: String.t(), err: String.t()}

  @spec checkout() :: String.t()
  def checkout, do: @checkout

  @doc "Compiles Melix as a dependency once, for every project to copy."
  @spec prepare() :: :ok
  def prepare do
    write(template(), %{"mix.exs" => mix_exs()})
    assert %{status: 0} = mix(template(), ["compile"])
    :ok
  end

  @doc "An empty directory that is removed after the test, or after the module under `setup_all`."
  @spec directory() :: String.t()
  def directory do
    name = "melix-test-#{System.pid()}-#{System.unique_integer([:positive])}"
    path = Path.join(System.tmp_dir!(), name)
    File.mkdir_p!(path)
    ExUnit.Callbacks.on_exit(fn -> File.rm_rf(path) end)
    {real, 0} = System.cmd("pwd", ["-P"], cd: path)
    String.trim_trailing(real, "\n")
  end

  @doc "A project of these files. `config` goes into its mix.exs, unless the files have one."
  @spec new(%{String.t() => iodata()}, keyword()) :: String.t()
  def new(files, config \\ []) do
    project = directory()
    write(project, Map.put_new(files, "mix.exs", mix_exs(config)))
    File.mkdir_p!(Path.join(project, "_build/dev/lib"))
    built = Path.join(template(), "_build/dev/lib/melix")
    {_output, 0} = System.cmd("cp", ["-pR", built, "_build/dev/lib"], cd: project)
    File.rm(Path.join(project, "_build/dev/lib/melix/priv"))
    project
  end

  @spec mix_exs(keyword()) :: String.t()
  def mix_exs(config \\ []) do
    config = Keyword.merge([app: :sample, version: "0.1.0", deps: [dependency()]], config)

    """
    defmodule #{Macro.camelize("#{config[:app] || :umbrella}")}.MixProject do
      use Mix.Project
      def project, do: #{inspect(Enum.reject(config, &is_nil(elem(&1, 1))), limit: :infinity)}
    end
    """
  end

  @spec dependency() :: {:melix, keyword()}
  def dependency, do: {:melix, path: @checkout, runtime: false}

  @doc "The setting that turns the compiler on."
  @spec hook() :: keyword()
  def hook, do: [compilers: Mix.compilers() ++ [:melix]]

  @spec write(String.t(), %{String.t() => iodata()}) :: :ok
  def write(project, files) do
    Enum.each(files, fn {name, contents} ->
      path = Path.join(project, name)
      File.mkdir_p!(Path.dirname(path))
      File.write!(path, contents)
    end)
  end

  @doc "Replaces text in a file, in a later second than any build, since Mix sees no finer."
  @spec edit(String.t(), String.t(), String.t(), String.t()) :: :ok
  def edit(project, name, old, new) do
    text = File.read!(Path.join(project, name))
    assert text =~ old
    Process.sleep(1020 - rem(System.os_time(:millisecond), 1000))
    write(project, %{name => String.replace(text, old, new)})
  end

  @doc "Runs Mix, in a shell that has run the command `setup`."
  @spec mix(String.t(), [String.t()], [{String.t(), String.t() | nil}], String.t()) :: result()
  def mix(project, arguments, env \\ [], setup \\ "true") do
    errors = Path.join(project, ".stderr-#{System.unique_integer([:positive])}")
    script = setup <> ~S( || exit 99; errors=$1; shift; exec "$@" 2>"$errors" </dev/null)
    command = ["-c", script, "sh", errors, System.find_executable("mix") | arguments]
    {out, status} = System.cmd("sh", command, cd: project, env: environment(env))
    # Whether a first run says so depends on how busy the machine is.
    err = String.replace(File.read!(errors), ~r/^melix: checking every module.*\n/m, "")
    File.rm!(errors)
    %{status: status, out: out, err: err}
  end

  @doc "Runs `mix melix.check`. Findings come as `\"file:line: severity[code]\"`."
  @spec check(String.t(), [String.t()], [{String.t(), String.t() | nil}]) :: map()
  def check(project, arguments \\ [], env \\ []) do
    result = mix(project, ["melix.check", "--format", "json" | arguments], env)
    assert result.out != "", result.err
    report = Melix.Test.JSON.decode!(result.out)

    findings =
      for found <- report["diagnostics"],
          do: "#{found["file"]}:#{found["line"]}: #{found["severity"]}[#{found["code"]}]"

    Map.merge(result, %{report: report, findings: findings, stats: report["stats"]})
  end

  @doc "The checker's library that the tests have loaded."
  @spec library() :: String.t()
  def library, do: Path.expand(System.get_env("MELIX_NIF") || Melix.Native.Builder.library!())

  @doc "A directory with the files that a checkout of Melix needs."
  @spec copy_of_sources() :: String.t()
  def copy_of_sources do
    copy = directory()

    for name <- Mix.Project.config()[:package][:files],
        do: File.cp_r!(Path.join(@checkout, name), Path.join(copy, name))

    copy
  end

  @doc "A PATH with every program but cargo, and no library from an earlier build."
  @spec without_rust() :: [{String.t(), String.t() | nil}]
  def without_rust do
    bin = directory()

    for directory <- String.split(System.get_env("PATH"), ":"),
        {:ok, names} <- [File.ls(directory)],
        name <- names -- ["cargo"],
        do: File.ln_s(Path.join(directory, name), Path.join(bin, name))

    [{"PATH", bin}, {"MELIX_NIF", nil}, {"MELIX_CACHE_DIR", directory()}]
  end

  @spec hex?() :: boolean()
  def hex?, do: :code.which(Mix.Tasks.Hex.Build) != :non_existing or hex_beside_elixir?()

  defp hex_beside_elixir?, do: Path.wildcard("#{:code.lib_dir()}/hex*/ebin") != []

  defp template, do: Path.join(Mix.Project.build_path(), "template")

  defp environment(env) do
    unset = for name <- ~w(MIX_BUILD_ROOT MIX_BUILD_PATH MIX_DEPS_PATH NO_COLOR), do: {name, nil}
    defaults = [{"MIX_ENV", "dev"}, {"ELIXIR_ERL_OPTIONS", "+fnu +sbwt none +sbwtdcpu none"}]
    Enum.to_list(Map.new(unset ++ defaults ++ env))
  end
end
