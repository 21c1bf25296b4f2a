defmodule Melix.Project.BadInputTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.Sample

  test "a bad command line names the cause and the cure" do
    for {arguments, message} <- [
          {~w(--stict), "unknown flag --stict; did you mean --strict?"},
          {~w(--format jsn), ~s(unknown value "jsn" for --format; did you mean json?)},
          {~w(--level risks), ~s(unknown value "risks" for --level; did you mean risk?)},
          {~w(--level all), "use one of bug, drift, risk"},
          {~w(--output), "--output needs a value"},
          {~w(--threads many), ~s(--threads cannot be "many")},
          {~w(--threads 0), "--threads must be from 1 to"},
          {~w(lib/absent.ex), "lib/absent.ex does not exist"}
        ] do
      error = assert_raise Mix.Error, fn -> Mix.Tasks.Melix.Check.run(arguments) end
      assert {error.message =~ message, error.mix} == {true, 2}, error.message
    end
  end

  test "a project that does not compile, or has not been compiled" do
    project = new(%{"lib/broken.ex" => "defmodule Broken do\n  def run, do: absent()\nend\n"})

    assert %{status: 2, err: err} = mix(project, ~w(melix.check --no-compile))
    assert err =~ "has not been compiled; leave out --no-compile"

    assert %{status: 2, out: "", err: err} = mix(project, ~w(melix.check --format json))
    assert err =~ ~r/absent\/0.*the project does not compile/s
  end

  test "unreadable beams are named, and the other modules are still checked" do
    bare = "defmodule Bare do\n  @compile {:debug_info, false}\n  def run, do: 1\nend\n"
    project = new(Map.put(Sample.files(), "lib/bare.ex", bare))
    assert %{status: 2, stats: %{"skipped" => 1}, err: err} = check(project)
    assert err =~ "Elixir.Bare.beam has no debug info; compile it again"

    ebin = Path.join(project, "_build/dev/lib/sample/ebin")
    store = File.read!(Path.join(ebin, "Elixir.Store.beam"))
    forms = [{:attribute, 1, :module, :foreign}]
    {:ok, :foreign, foreign} = :compile.forms(forms, [{:debug_info, {:other_language, :code}}])

    write(ebin, %{
      "Elixir.Cut.beam" => binary_part(store, 0, 200),
      "Elixir.Renamed.beam" => store,
      "Elixir.Text.beam" => "This is a text file.",
      "foreign.beam" => foreign
    })

    assert %{status: 2, findings: findings, report: report} = check(project, ["--ebin", ebin])
    assert findings == [Sample.finding()]
    assert [_bare, cut, renamed, text, foreign] = report["problems"]
    assert cut =~ "Elixir.Cut.beam is truncated or damaged"
    assert renamed =~ "Elixir.Renamed.beam holds the module Elixir.Store"
    assert text =~ "Elixir.Text.beam is not a BEAM file"
    assert foreign =~ "foreign.beam has debug info from `other_language`"

    for {directory, message} <- [{"absent", "no such file"}, {"lib", "holds no .beam file"}] do
      assert %{status: 2, err: err} = mix(project, ["melix.check", "--ebin", directory])
      assert err =~ message
    end
  end

  test "a misspelt setting stops both commands" do
    project = new(Sample.files(), [melix: [exclude_path: ["lib"]]] ++ hook())

    for task <- ~w(compile melix.check) do
      assert %{status: 2, err: err} = mix(project, [task])
      assert err =~ "did you mean exclude_paths?"
    end
  end

  test "an Erlang module without debug info, and a signature file with no module, get notes" do
    project =
      new(
        %{
          "lib/user.ex" => "defmodule User do end",
          "shelf.exs" => "# defmodule Shelf do end\n"
        },
        melix: [signatures: ["shelf.exs"]]
      )

    assert %{status: 0} = mix(project, ["compile"])
    {:ok, :bare, bare} = :compile.forms([{:attribute, 1, :module, :bare}], [])
    write(project, %{"_build/dev/lib/sample/ebin/bare.beam" => bare})

    assert %{status: 0, report: %{"notices" => [signature, erlang]}} =
             check(project, ["--no-compile"])

    assert signature =~ "the signature file shelf.exs describes no module"
    assert erlang =~ ":bare has no debug info"
  end
end
