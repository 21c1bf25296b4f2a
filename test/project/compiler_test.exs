defmodule Melix.Project.CompilerTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.Sample

  test "a wrong callback result shows under both commands, until it is fixed" do
    project = new(Sample.files(), hook())

    assert %{status: 0, err: err} = mix(project, ["compile"])
    assert err =~ ~r/warning\[bad-return\].*lib\/memory.ex:5:24.*lib\/store.ex:2/s
    assert %{status: 1, findings: findings, stats: %{"checked" => 0}} = check(project)
    assert findings == [Sample.finding()]

    assert %{status: 1, err: err} = mix(project, ~w(compile --warnings-as-errors))
    assert err =~ "warnings are treated as errors"

    edit(project, "lib/memory.ex", ":missing", ":error")
    assert %{status: 0, err: ""} = mix(project, ~w(compile --warnings-as-errors))
    assert %{status: 0, findings: []} = check(project)

    assert %{status: 0} = mix(project, ["clean"])
    assert %{stats: %{"checked" => 2}} = check(project)
  end

  test "an error fails the build each time, and leaves the check its own exit status" do
    strict = String.replace(Sample.implementation(), "Store\n\n", "Store\n  use Melix\n")
    project = new(%{Sample.files() | "lib/memory.ex" => strict}, hook())

    for _run <- 1..2 do
      assert %{status: 1, err: "error[bad-return]" <> _rest} = mix(project, ["compile"])
    end

    assert %{status: 1, findings: ["lib/memory.ex:5: error[bad-return]"]} = check(project)
  end

  test "an editor gets columns and spans, on a no-op run too" do
    project = new(Sample.files(), hook())

    editor = """
    for _run <- 1..2 do
      Mix.Task.clear()
      {_status, [found]} = Mix.Task.run("compile", ["--return-errors"])
      file = Path.relative_to_cwd(found.file)
      IO.inspect({found.compiler_name, found.severity, file, found.position})
      {5, 32} = Map.get(found, :span, {5, 32})
      true = found.message =~ "[bad-return]"
    end
    """

    assert %{status: 0, out: out} = mix(project, ~w(run --no-compile --no-start -e) ++ [editor])
    assert [_, _, _] = String.split(out, ~s({"Melix", :warning, "lib/memory.ex", {5, 24}}))
  end

  # Every version of Elixir finds all but the last, where it speaks only of the variable.
  @mistakes """
  defmodule Memory do
    @behaviour Store

    def text do
      Integer.to_string(
        :one
      )
    end

    def pair, do: {:ok, _value} = {:error, 1}
    def absent, do: Store.absent()
    def hidden(_any), do: 1
    def hidden(:one), do: 2

    @spec count(integer()) :: integer()
    def count(number), do: number
    def wrong(unused), do: count(:one)
  end
  """

  test "what the Elixir compiler says is not said again" do
    project = new(%{Sample.files() | "lib/memory.ex" => @mistakes}, hook())

    # That version keeps no record of the Erlang compiler's warnings.
    unrecorded = if System.version() =~ ~r/^1\.18\./, do: [["unreachable-clause"]], else: []

    for _run <- 1..2 do
      assert %{status: 0, err: err} = mix(project, ["compile"])
      codes = Regex.scan(~r/warning\[([a-z-]+)\]/, err, capture: :all_but_first)
      assert codes == unrecorded ++ [["bad-argument"]]
      assert err =~ "argument of `count/1`"
    end

    assert check(project).findings == [
             "lib/memory.ex:2: warning[missing-callback]",
             "lib/memory.ex:6: warning[bad-argument]",
             "lib/memory.ex:10: warning[bad-match]",
             "lib/memory.ex:11: warning[undefined-function]",
             "lib/memory.ex:13: warning[unreachable-clause]",
             "lib/memory.ex:17: warning[bad-argument]"
           ]
  end

  test "it does nothing in a dependency, and follows that dependency's update" do
    library = Map.put(Sample.files(), "mix.exs", mix_exs([app: :library] ++ hook()))
    library = Map.new(library, fn {name, text} -> {"library/#{name}", text} end)
    own = "defmodule Own do\n  @behaviour Store\n  def fetch(_key), do: :error\nend\n"
    files = Map.merge(library, %{"lib/own.ex" => own, "lib/other.ex" => "defmodule Other do end"})
    project = new(files, [deps: [dependency(), {:library, path: "library"}]] ++ hook())

    assert %{status: 0, err: ""} = mix(project, ["compile"])
    refute File.exists?(Path.join(project, "_build/dev/lib/library/.mix/compile.melix"))

    edit(project, "library/lib/store.ex", ":error", ":missing")
    assert %{findings: findings, stats: %{"checked" => 1}} = check(project)
    assert findings == ["lib/own.ex:3: warning[bad-return]"]
  end

  @sized "defprotocol Size do\n  def size(value)\nend\n\ndefmodule Box do\n  defstruct []\nend\n"

  # Adds an implementation and an error in one edit, and then lets the error pass.
  defp assert_consolidated_after_failure(project, file) do
    assert %{status: 0} = mix(project, ["compile"])

    edit(project, file, "defmodule Box do", """
    defimpl Size, for: Box do
      def size(_box), do: 7
    end

    defmodule Box do
      use Melix
      @spec wrong() :: integer()
      def wrong, do: :one
    """)

    assert %{status: 1} = mix(project, ["compile"])
    assert %{status: 0} = check(project, ["--write-baseline"])
    assert %{status: 0, out: out} = mix(project, ["run", "-e", "IO.write(Size.size(%Box{}))"])
    assert String.ends_with?(out, "7")
  end

  test "a build that it fails still has its protocols consolidated" do
    assert_consolidated_after_failure(new(%{"lib/size.ex" => @sized}, hook()), "lib/size.ex")
  end

  test "and so has an umbrella's" do
    shared = [build_path: "../../_build", deps_path: "../../deps", lockfile: "../../mix.lock"]

    %{
      "mix.exs" => mix_exs(app: nil, apps_path: "apps", deps: []),
      "apps/core/mix.exs" => mix_exs([app: :core] ++ shared ++ hook()),
      "apps/core/lib/size.ex" => @sized
    }
    |> new()
    |> assert_consolidated_after_failure("apps/core/lib/size.ex")
  end

  test "--no-all-warnings prints only what was found in this run" do
    other = "defmodule Other do\n  @spec one() :: integer()\n  def one, do: 1\nend\n"
    project = new(Map.put(Sample.files(), "lib/other.ex", other), hook())
    assert mix(project, ~w(compile --no-all-warnings)).err =~ "lib/memory.ex:5"
    assert %{status: 0, err: ""} = mix(project, ~w(compile --no-all-warnings))

    edit(project, "lib/other.ex", "do: 1", "do: :one")
    assert %{status: 0, err: err} = mix(project, ~w(compile --no-all-warnings))
    assert err =~ "lib/other.ex:3"
    refute err =~ "lib/memory.ex"

    assert %{status: 1, err: err} =
             mix(project, ~w(compile --no-all-warnings --warnings-as-errors))

    assert err =~ "lib/memory.ex:5"
  end

  test "its diagnostics can be asked for without compiling" do
    project = new(Sample.files(), hook())
    assert %{status: 0} = mix(project, ["compile"])

    ask = """
    Code.ensure_loaded!(Mix.Task.Compiler)
    all? = function_exported?(Mix.Task.Compiler, :diagnostics, 0)
    [found] = apply(if(all?, do: Mix.Task.Compiler, else: Mix.Tasks.Compile.Melix), :diagnostics, [])
    IO.inspect({found.compiler_name, found.position})
    """

    assert %{status: 0, out: out, err: ""} =
             mix(project, ~w(run --no-compile --no-start -e) ++ [ask])

    assert out == ~s({"Melix", {5, 24}}\n)
  end
end
