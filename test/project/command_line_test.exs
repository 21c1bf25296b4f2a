defmodule Melix.Project.CommandLineTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.{JSON, Sample}

  @loose """
  defmodule Loose do
    require Logger
    IO.puts("printed while compiling")
    Logger.error("logged while compiling")

    @spec first(integer() | nil) :: integer()
    def first(value), do: value
  end
  """

  setup_all do
    project = new(Map.put(Sample.files(), "lib/loose.ex", @loose))
    # Melix itself has to be compiled first, as on a fresh clone.
    File.rm_rf!(Path.join(project, "_build"))
    %{project: project, first: check(project)}
  end

  test "standard output holds the JSON report and nothing else", %{first: first} do
    assert first.status == 1
    assert first.err =~ ~r/==> melix.*printed while compiling.*logged while compiling/s
    assert %{"version" => 1, "diagnostics" => [found]} = first.report
    assert %{"modules" => 3, "checked" => 3, "skipped" => 0, "functions" => 2} = first.stats

    assert %{"file" => "lib/memory.ex", "line" => 5, "column" => 24, "end_column" => 32} = found
    assert %{"module" => "Memory", "function" => "fetch/1", "code" => "bad-return"} = found
    assert %{"file" => "lib/store.ex", "line" => 2} = found["related"]["location"]
  end

  test "text has an excerpt, a second label, one summary line and no colour", %{project: project} do
    assert %{status: 1, out: out} = mix(project, ["melix.check"])
    assert out =~ "5 |   def fetch(_key), do: :missing\n  |                        ^^^^^^^^\n"
    assert out =~ "the callback Store.fetch/1"
    assert out =~ ~r/\n\nMelix: 1 warning in 3 modules \(\d+ ms\)\n\z/
    refute out =~ "\e["
  end

  test "a terminal gets colour, unless NO_COLOR is set", %{project: project} do
    terminal = [{"ELIXIR_ERL_OPTIONS", "+fnu -elixir ansi_enabled true"}]
    assert mix(project, ["melix.check"], terminal).out =~ "\e["
    refute mix(project, ["melix.check"], [{"NO_COLOR", "1"} | terminal]).out =~ "\e["
  end

  test "the formats for CI", %{project: project} do
    assert [line] =
             String.split(mix(project, ~w(melix.check --format short)).out, "\n", trim: true)

    assert "lib/memory.ex:5:24: warning[bad-return]: " <> _message = line

    assert "::warning file=lib/memory.ex,line=5,col=24,endColumn=32,title=" <> _rest =
             mix(project, ~w(melix.check --format github)).out

    assert %{status: 1, out: ""} =
             mix(project, ~w(melix.check --format sarif --output out/a.sarif))

    sarif = JSON.decode!(File.read!(Path.join(project, "out/a.sarif")))

    assert %{"version" => "2.1.0", "runs" => [%{"results" => [%{"ruleId" => "bad-return"}]}]} =
             sarif
  end

  test "--strict, and paths that narrow the report", %{project: project} do
    assert check(project, ~w(--strict lib/loose.ex)).findings ==
             ["lib/loose.ex:7: error[bad-return]"]

    assert %{status: 0, findings: []} = check(project, ~w(lib/loose.ex))
  end

  test "--stats shows how much of each module is typed", %{project: project} do
    assert mix(project, ~w(melix.check --stats)).out =~ ~r/\n +\d+% +\d+  plain   Memory\n/
  end

  test "mix melix.show prints a signature", %{project: project} do
    assert %{status: 0, out: melix} = mix(project, ~w(melix.show Store))
    assert %{status: 0, out: one_ml} = mix(project, ~w(melix.show Store --as 1ml))
    assert melix =~ "fetch" and one_ml =~ "fetch" and melix != one_ml
    assert %{status: 2, err: err} = mix(project, ~w(melix.show Stor))
    assert err =~ "there is no module Stor"
  end

  test "mix melix.explain shows a wrong and a right example", %{project: project} do
    assert %{status: 0, out: out} = mix(project, ~w(melix.explain bad-match))
    assert out =~ ~r/\Abad-match\n.*Wrong:.*defmodule.*Right:.*defmodule/s
  end

  test "--ebin checks the installed Elixir, and skips nothing", %{project: project} do
    root = Path.dirname(Application.app_dir(:elixir))
    ebins = for app <- ~w(eex elixir ex_unit iex logger mix), do: "#{root}/#{app}/ebin"
    %{stats: stats, report: report} = check(project, Enum.flat_map(ebins, &["--ebin", &1]))

    assert stats["modules"] == length(Enum.flat_map(ebins, &Path.wildcard("#{&1}/Elixir*.beam")))
    assert {stats["skipped"], report["problems"]} == {0, []}
  end

  test "mix help covers each task", %{project: project} do
    %{out: out} = mix(project, ~w(help --search melix))
    for task <- ~w(compile.melix melix.check melix.explain melix.show), do: assert(out =~ task)
    assert mix(project, ~w(help melix.check)).out =~ "--write-baseline"
  end

  test "a path may go through a link, and must hold a checked source", %{project: project} do
    link = Path.join(directory(), "link")
    File.ln_s!(project, link)
    assert check(project, [Path.join(link, "lib")]).findings == [Sample.finding()]

    write(project, %{"test/memory_test.exs" => ""})
    assert %{status: 2, out: "", err: err} = mix(project, ~w(melix.check lib test))
    assert err =~ "test holds no source that was checked"
  end

  test "on a first run, the build's lines stay out of a text report" do
    project = new(Sample.files())
    File.rm_rf!(Path.join(project, "_build"))

    assert %{status: 1, out: "warning[bad-return]" <> _rest, err: err} =
             mix(project, ["melix.check"])

    assert err =~ "==> melix"
  end

  test "a report has the same bytes in every locale, and holds no runner command" do
    source = "defmodule Odd do\n  @spec odd() :: 1\n  def odd, do: :\"日本é##[error]\"\nend\n"
    project = new(%{"lib/odd.ex" => source}, hook())
    plain = [{"LANG", "C"}, {"LC_ALL", "C"}]

    for format <- ~w(text short json sarif) do
      [first, second] =
        for env <- [[], plain] do
          out = mix(project, ~w(melix.check --force --format #{format}), env).out
          String.replace(out, ~r/"ms": \d+|\d+ ms/, "")
        end

      assert first == second
      assert first =~ "日本é"
      refute first =~ "##["
    end

    assert mix(project, ["compile"], plain).err =~ "日本é"
  end

  @tag :linux
  test "where address space is short, it goes on with fewer threads", %{project: project} do
    # The VM reserves address space for each of its schedulers, and the C library for each thread.
    env = [{"ELIXIR_ERL_OPTIONS", "+fnu +S 2:2 +SDcpu 2:2"}, {"MALLOC_ARENA_MAX", "2"}]
    command = ~w(melix.check --force --no-compile --threads 64 --format short)

    assert %{status: 1, out: "lib/memory.ex:5" <> _rest} =
             mix(project, command, env, "ulimit -v 3500000")
  end
end
