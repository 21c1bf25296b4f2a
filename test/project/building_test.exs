defmodule Melix.Project.BuildingTest do
  # How cargo is run, seen by a stand-in that records its arguments and delivers the tests' library.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.Sample

  # It puts the library where `build.target` would, and says so as cargo does.
  @cargo ~S"""
  #!/bin/sh
  printf '%s\n' "$@" "RUSTFLAGS=$RUSTFLAGS" >"$0.arguments"
  while [ "$1" != --target-dir ]; do shift; done
  made="$2/some-system/release"
  mkdir -p "$made" && cp "$LIBRARY" "$made/libmelix_nif.so"
  echo '{"reason":"compiler-artifact","filenames":["'$2'/libmelix_check.rlib"]}'
  echo '{"reason":"compiler-artifact","filenames":["'$made'/libmelix_nif.so"]}'
  """

  defp with_cargo(script) do
    [{"PATH", bin} | _others] = env = without_rust()
    write(bin, %{"cargo" => script})
    File.chmod!(Path.join(bin, "cargo"), 0o755)
    {[{"LIBRARY", library()}, {"CARGO_TARGET_DIR", nil} | env], Path.join(bin, "cargo.arguments")}
  end

  test "the library is taken from where cargo says, and musl links dynamically" do
    {env, arguments} = with_cargo(@cargo)
    target = directory()
    env = env ++ [{"CARGO_TARGET_DIR", target}, {"RUSTFLAGS", "-Dwarnings"}]
    assert check(new(Sample.files()), [], env).findings == [Sample.finding()]

    arguments = File.read!(arguments)
    assert arguments =~ "--target-dir\n#{target}/melix-"
    assert arguments =~ ~r/musl.*rustflags=.*target-feature=-crt-static/
    assert arguments =~ "RUSTFLAGS=-Dwarnings -Ctarget-feature=-crt-static"
  end

  test "a build writes nothing into Melix's directory, and leaves only the library" do
    {env, _arguments} = with_cargo(@cargo)
    copy = copy_of_sources()
    before = File.ls!(copy)
    project = directory()
    write(project, Map.put(Sample.files(), "mix.exs", mix_exs(deps: [{:melix, path: copy}])))

    assert check(project, [], env).findings == [Sample.finding()]
    assert File.ls!(copy) == before
    assert ["melix-" <> _name] = File.ls!(Map.new(env)["MELIX_CACHE_DIR"])
  end

  test "a build that fails, or that makes no library, says so" do
    project = new(Sample.files(), hook())
    {env, _arguments} = with_cargo("#!/bin/sh\necho Compiling melix-nif >&2\nexit 101\n")
    assert %{status: 2, out: "", err: err} = mix(project, ["melix.check"], env)
    assert err =~ ~r/Building Melix's checker.*Compiling melix-nif.*could not build/s

    {env, _arguments} = with_cargo("#!/bin/sh\n")
    assert %{status: 2, err: err} = mix(project, ["melix.check"], env)
    assert err =~ "cargo made no shared library"
  end

  @tag :cargo
  test "the real cargo builds it with its progress shown, once" do
    project = new(Sample.files())
    real = [{"MELIX_CACHE_DIR", directory()}, {"MELIX_NIF", nil}]
    assert %{status: 1, err: err} = check(project, [], real)
    assert err =~ ~r/Building Melix's checker.*Finished `release`/s
    assert %{status: 1, err: ""} = check(project, [], without_rust() ++ real)
  end
end
