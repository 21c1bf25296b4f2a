defmodule Melix.Project.LayoutsTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.Sample

  test "an umbrella is checked whole, and across its applications" do
    shared = [build_path: "../../_build", deps_path: "../../deps", lockfile: "../../mix.lock"]
    child = &mix_exs([app: &1, deps: [dependency() | &2]] ++ shared ++ hook())

    project =
      new(%{
        "mix.exs" => mix_exs(app: nil, apps_path: "apps", deps: []),
        "apps/core/mix.exs" => child.(:core, []),
        "apps/core/lib/store.ex" => Sample.behaviour(),
        "apps/web/mix.exs" => child.(:web, [{:core, in_umbrella: true}]),
        "apps/web/lib/memory.ex" => Sample.implementation(),
        "apps/web/lib/other.ex" => "defmodule Other do end"
      })

    # The compiler spells paths as Elixir's does, from the application that it has just named.
    assert %{status: 0, out: out, err: err} = mix(project, ["compile"])
    assert out =~ "==> web"
    assert err =~ ~r"--> lib/memory.ex:5:24.*apps/core/lib/store.ex:2"s
    assert %{findings: findings, stats: %{"modules" => 3, "checked" => 0}} = check(project)
    assert findings == ["apps/web/" <> Sample.finding()]
    assert check(Path.join(project, "apps/web")).findings == [Sample.finding()]

    edit(project, "apps/core/lib/store.ex", ":error", ":missing")
    assert %{status: 0, stats: %{"checked" => 2}} = check(project)

    edit(project, "apps/core/lib/store.ex", "atom())", "atom()")
    assert %{status: 2, err: err} = mix(project, ["melix.check"])
    assert err =~ "the project does not compile"
  end

  test "test support files, an absent mock, Erlang sources, and odd paths and text" do
    project = Path.join(directory(), "mon projet été")

    write(project, %{
      "mix.exs" => mix_exs(build_path: "out put", elixirc_paths: ["lib", "test/support"]),
      "src/counter.erl" =>
        "-module(counter).\n-export([n/0]).\n-spec n() -> integer().\nn() -> 1.\n",
      "lib/crème brûlée.ex" =>
        "defmodule Wide do\r\n\t@spec n() :: {binary(), atom()}\r\n" <>
          "\tdef n, do: {\"日本語\", :counter.n()}\r\nend\r\n",
      "lib/store.ex" => Sample.behaviour(),
      "test/support/memory.ex" => Sample.implementation(),
      "test/support/client.ex" => """
      defmodule Client do
        @compile {:no_warn_undefined, StoreMock}
        @spec get(StoreMock.key()) :: integer()
        def get(key), do: StoreMock.fetch(key)
      end
      """
    })

    env = [{"MIX_ENV", "test"}]
    assert %{findings: findings, stats: %{"erlang_modules" => 1}} = check(project, [], env)

    assert findings == [
             "lib/crème brûlée.ex:3: warning[bad-return]",
             "test/support/memory.ex:5: warning[bad-return]"
           ]

    assert File.exists?(Path.join(project, "out put/test/lib/sample/.mix/compile.melix"))

    # The tab is shown as four columns, and each wide character takes two.
    assert mix(project, ["melix.check"], env).out =~
             "3 |     def n, do: {\"日本語\", :counter.n()}\n  | #{String.duplicate(" ", 26)}^^^^^^^^^^^^\n"
  end

  test "a consolidated protocol does not hide the real one" do
    project =
      new(%{
        "lib/size.ex" => """
        defprotocol Size do
          @spec size(t()) :: integer()
          def size(value)
        end

        defimpl Size, for: Atom do
          def size(_atom), do: :unknown
        end

        defimpl String.Chars, for: Tuple do
          def to_string(_tuple), do: :tuple
        end
        """
      })

    assert check(project).findings ==
             ["lib/size.ex:7: warning[bad-return]", "lib/size.ex:11: warning[bad-return]"]
  end

  test "a project that was moved with its build still points at its sources" do
    original = new(Sample.files())
    assert check(original).findings == [Sample.finding()]

    moved = Path.join(directory(), "moved")
    File.rename!(original, moved)
    assert check(moved).findings == [Sample.finding()]
  end

  test "settings: strict paths, excluded paths, severities and signature files" do
    loose =
      &"defmodule #{&1} do\n  @spec id(integer() | nil) :: integer()\n  def id(n), do: n\nend"

    settings = [
      strict_paths: ["lib/core"],
      exclude_paths: ["lib/mem*.ex"],
      severity: [bad_argument: :error, unused_ignore: :off],
      signatures: ["signatures/*.ex"]
    ]

    files = %{
      "lib/core/strict.ex" => loose.("Strict"),
      "lib/core_plain.ex" => loose.("Plain") <> "\n# melix:ignore bad-match\n",
      "lib/memo.ex" => "defmodule Memo do\n  @compile {:debug_info, false}\nend\n",
      "lib/caller.ex" => "defmodule Caller do\n  def run, do: URI.decode(\"a\")\nend\n",
      "signatures/uri.ex" => "defmodule URI do\n  @spec decode(atom()) :: binary()\nend\n"
    }

    result = check(new(Map.merge(Sample.files(), files), melix: settings))
    assert result.report["problems"] == []

    assert result.findings ==
             ["lib/caller.ex:2: error[bad-argument]", "lib/core/strict.ex:3: error[bad-return]"]
  end

  test "a signature for one callback leaves the type variables of the others to the implementation" do
    files = %{
      "lib/stage.ex" => """
      defmodule Stage do
        @callback role() :: atom()
        @callback handle([event]) :: [event] when event: var
      end

      defmodule Consumer do
        use Melix
        @behaviour Stage
        def handle(events), do: Enum.filter(events, & &1.wanted?)
        def role, do: :other
      end
      """,
      "stage.exs" => "defmodule Stage do\n  @callback role() :: :producer | :consumer\nend\n"
    }

    result = check(new(files, melix: [signatures: ["stage.exs"]]))
    assert result.findings == ["lib/stage.ex:10: error[bad-return]"]
  end

  test "a macro of an opaque type's application may look inside it, and no other may" do
    files = %{
      "library/mix.exs" => mix_exs(app: :library, deps: []),
      "library/lib/box.ex" => """
      defmodule Box do
        require Record
        Record.defrecord(:box, size: 0)
        @opaque t :: record(:box, size: integer())
      end

      defmodule Box.Macros do
        defmacro size(box), do: quote(do: elem(unquote(box), 1))
      end
      """,
      "lib/own.ex" => """
      defmodule Peek do
        defmacro peek(box), do: quote(do: elem(unquote(box), 1))
      end

      defmodule Own do
        import Box
        require Box.Macros, as: Sizes
        require Peek
        @spec field(Box.t()) :: integer()
        def field(box), do: box(box, :size)
        @spec size(Box.t()) :: integer()
        def size(box), do: Sizes.size(box)
        @spec peeked(Box.t()) :: integer()
        def peeked(box), do: Peek.peek(box)
        @spec opened(Box.t()) :: integer()
        def opened(box), do: box(box(size: elem(box, 1)), :size)
      end
      """
    }

    project = new(files, deps: [dependency(), {:library, path: "library"}])
    result = check(project, ["--show-suppressed"])

    assert result.findings ==
             for(line <- [14, 16], do: "lib/own.ex:#{line}: warning[opaque-violation]")

    lines =
      for %{"suppressed_by" => "owners-macro"} = it <- result.report["suppressed"], do: it["line"]

    assert 10 in lines
  end

  test "a finding in generated code names the macro and the place of its use" do
    project =
      new(%{
        "lib/store.ex" => Sample.behaviour(),
        "lib/defaults.ex" => """
        defmodule Defaults do
          defmacro __using__(_options) do
            quote do
              @behaviour Store
              def fetch(_key), do: :missing
            end
          end
        end
        """,
        "lib/memory.ex" => "defmodule Memory do\n  use Defaults\nend\n"
      })

    assert %{status: 1, out: out} = mix(project, ["melix.check"])
    assert out =~ ~r/generated by `[^`]*Defaults[^`]*`, used at lib\/memory.ex:2\n/
  end
end
