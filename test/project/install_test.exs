defmodule Melix.Project.InstallTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Native.{Builder, Sources}
  alias Melix.Test.Sample

  test "as a git dependency" do
    repository = directory()

    for name <- Mix.Project.config()[:package][:files] do
      File.cp_r!(Path.join(checkout(), name), Path.join(repository, name))
    end

    identity = ~w(-c user.name=Melix -c user.email=melix@example.invalid -c commit.gpgsign=false)

    for command <- [~w(init -q), ~w(add .), identity ++ ~w(commit -qm Melix)] do
      assert {_output, 0} = System.cmd("git", command, cd: repository, stderr_to_stdout: true)
    end

    assert_installs([git: "file://#{repository}"], repository)
  end

  @tag :hex
  test "from the tarball of mix hex.build" do
    package = Path.join(directory(), "melix")
    assert %{status: 0} = mix(checkout(), ["hex.build", "--unpack", "--output", package])
    assert_installs([path: package], package)
  end

  # The build is shared by digest, so the same digest and a whole workspace mean the same library.
  defp assert_installs(source, files) do
    project = directory()
    config = [deps: [{:melix, source ++ [runtime: false]}]] ++ hook()
    write(project, Map.put(Sample.files(), "mix.exs", mix_exs(config)))

    assert %{status: 0} = mix(project, ["deps.get"])
    assert check(project).findings == [Sample.finding()]

    digest = ~w[run --no-start --no-compile -e IO.write(Melix.Native.Sources.digest())]
    assert mix(project, digest).out == Sources.digest()
    assert {_json, 0} = System.cmd("cargo", ~w(metadata --format-version 1 --no-deps), cd: files)
  end

  test "without Rust a check says what to install, and a release still builds" do
    source = "defmodule Typed do\n  use Melix\n  @spec one() :: 1 or 2\n  def one, do: 1\nend\n"
    project = new(%{"lib/typed.ex" => source}, hook())
    env = without_rust()

    for task <- ~w(melix.check compile) do
      assert %{status: 2, err: err} = mix(project, [task], env)
      assert err =~ "Install Rust"
    end

    assert %{status: 0, err: err} = mix(project, ["release"], [{"MIX_ENV", "prod"} | env])
    assert err =~ "melix: not checked"

    release = Path.join(project, "_build/prod/rel/sample")
    assert Path.wildcard("#{release}/lib/melix*") == []
    assert {"1", 0} = System.cmd("#{release}/bin/sample", ["eval", "IO.write(Typed.one())"])
  end

  test "kept to dev and test, it is absent from a production build" do
    mix_exs =
      [deps: [{:melix, path: checkout(), only: [:dev, :test], runtime: false}], compilers: :hook]
      |> mix_exs()
      |> String.replace(
        ":hook",
        "Mix.compilers() ++ if(Mix.env() == :prod, do: [], else: [:melix])"
      )

    project = new(Map.put(Sample.files(), "mix.exs", mix_exs))
    assert mix(project, ["compile"]).err =~ "warning[bad-return]"
    assert %{status: 0, err: ""} = mix(project, ["compile"], [{"MIX_ENV", "prod"}])
    refute File.exists?(Path.join(project, "_build/prod/lib/melix"))
  end

  test "MELIX_NIF names a prebuilt library" do
    project = new(Sample.files())
    prebuilt = System.get_env("MELIX_NIF") || Builder.library!()
    env = without_rust()
    assert check(project, [], env ++ [{"MELIX_NIF", prebuilt}]).findings == [Sample.finding()]

    # Another library stands for another Melix, which must not trust this one's cache.
    assert check(project, [], [{"MELIX_NIF", prebuilt}]).stats["checked"] == 0
    File.cp!(prebuilt, Path.join(project, "newer.so"))
    assert check(project, [], [{"MELIX_NIF", "newer.so"}]).stats["checked"] == 2

    write(project, %{"text.so" => "not a library"})

    for {name, message} <- [{"absent.so", "no such file"}, {"text.so", "cannot load the checker"}] do
      assert %{status: 2, err: err} = mix(project, ["melix.check"], [{"MELIX_NIF", name}])
      assert err =~ message
    end
  end

  @tag :cargo
  test "the checker is built with its progress shown, once, and a failed build says so" do
    project = new(Sample.files())
    [{"PATH", bin} | _others] = env = without_rust()
    cargo = Path.join(bin, "cargo")

    write(bin, %{"cargo" => "#!/bin/sh\necho Compiling melix-nif\nexit 101\n"})
    File.chmod!(cargo, 0o755)
    assert %{status: 2, out: "", err: err} = mix(project, ["melix.check"], env)
    assert err =~ ~r/Building Melix's checker.*Compiling melix-nif.*could not build/s

    cache = {"MELIX_CACHE_DIR", directory()}
    real = [cache, {"MELIX_NIF", nil}]
    assert %{status: 1, err: err} = check(project, [], real)
    assert err =~ ~r/Building Melix's checker.*Finished `release`/s
    assert %{status: 1, err: ""} = check(project, [], env ++ real)
  end

  # A PATH with every program but cargo, and no library from an earlier build.
  defp without_rust do
    bin = directory()

    for directory <- String.split(System.get_env("PATH"), ":"),
        {:ok, names} <- [File.ls(directory)],
        name <- names -- ["cargo"],
        do: File.ln_s(Path.join(directory, name), Path.join(bin, name))

    [{"PATH", bin}, {"MELIX_NIF", nil}, {"MELIX_CACHE_DIR", directory()}]
  end
end
