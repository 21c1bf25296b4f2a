defmodule Melix.Project.InstallTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Native.{Library, Sources}
  alias Melix.Test.Sample

  test "as a git dependency" do
    repository = copy_of_sources()
    identity = ~w(-c user.name=Melix -c user.email=melix@example.invalid -c commit.gpgsign=false)

    for command <- [~w(init -q), ~w(add .), identity ++ ~w(commit -qm Melix)] do
      assert {_output, 0} = System.cmd("git", command, cd: repository, stderr_to_stdout: true)
    end

    assert_installs([git: "file://#{repository}"], repository)
  end

  test "the package needs no Rust, and builds from its sources if its library will not do" do
    package = package()
    assert [_own, _other] = File.ls!(Path.join(package, "prebuilt"))
    project = assert_installs([path: package], package, without_rust())

    File.write!(Library.packaged(package), "for another C library")
    assert %{status: 2, err: err} = mix(project, ["melix.check"], without_rust())
    assert err =~ ~r/cannot load .*prebuilt.*Install Rust/s

    File.cp!(library(), Library.packaged(package))
    edit(package, "native/nif/src/lib.rs", "mod data;", "mod data; // Other sources.")
    assert %{status: 2, err: err} = mix(project, ["melix.check"], without_rust())
    assert err =~ "Install Rust"
  end

  @tag :hex
  test "nor does the tarball of mix hex.build" do
    unpacked = Path.join(directory(), "melix")
    assert %{status: 0} = mix(package(), ["hex.build", "--unpack", "--output", unpacked])
    assert_installs([path: unpacked], unpacked, without_rust())
  end

  defp package do
    package = Path.join(directory(), "melix")
    # Any file will do for a system that this is not.
    libraries = [
      "#{Library.system()}=#{library()}",
      "riscv64gc-unknown-linux-gnu=#{__ENV__.file}"
    ]

    options = [env: [{"MIX_ENV", "test"}], stderr_to_stdout: true]
    script = Path.join(checkout(), "scripts/package")
    assert {_output, 0} = System.cmd(script, [package | libraries], options)
    package
  end

  # The build is shared by digest, so the same digest and a whole workspace mean the same library.
  defp assert_installs(source, files, env \\ []) do
    project = directory()
    config = [deps: [{:melix, source ++ [runtime: false]}]] ++ hook()
    write(project, Map.put(Sample.files(), "mix.exs", mix_exs(config)))

    assert %{status: 0} = mix(project, ["deps.get"])
    assert check(project, [], env).findings == [Sample.finding()]

    digest = ~w[run --no-start --no-compile -e IO.write(Melix.Native.Sources.digest())]
    assert mix(project, digest).out == Sources.digest()
    assert {_json, 0} = System.cmd("cargo", ~w(metadata --format-version 1 --no-deps), cd: files)
    project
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
    prebuilt = library()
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

  test "each system has one name, however it is spelt" do
    for {name, spellings} <- [
          {"x86_64-linux-gnu",
           ~w(x86_64-pc-linux-gnu x86_64-unknown-linux-gnu x86_64-redhat-linux)},
          {"aarch64-linux-musl", ~w(aarch64-alpine-linux-musl aarch64-unknown-linux-musl)},
          {"aarch64-macos",
           ~w(aarch64-apple-darwin aarch64-apple-darwin23.4.0 arm-apple-darwin21)},
          {"x86_64-windows", ~w(win32 x86_64-pc-windows x86_64-pc-windows-msvc)}
        ],
        spelling <- spellings,
        do: assert(Library.system(spelling) == name)
  end
end
