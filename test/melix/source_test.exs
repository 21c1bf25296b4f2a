defmodule Melix.SourceTest do
  # In each program, « and » stand around exactly what the findings must point at.
  use ExUnit.Case

  import Melix.Test.Beams

  alias Melix.Source
  alias Melix.Test.MixProject

  defp unmarked(marked), do: String.replace(marked, ["«", "»"], "")

  defp found(files) do
    files
    |> Enum.reduce(new(), fn {name, marked}, project ->
      compile(project, name, unmarked(marked))
    end)
    |> check(level: :risk, merges_causes?: false)
    |> Map.fetch!(:diagnostics)
  end

  defp mark(source, locations) do
    marks =
      Enum.flat_map(locations, &[{&1.line, &1.column, "«"}, {&1.end_line, &1.end_column, "»"}])

    marks
    |> Enum.sort(:desc)
    |> Enum.reduce(String.split(source, "\n"), fn {line, column, mark}, lines ->
      List.update_at(lines, line - 1, fn text ->
        text |> String.codepoints() |> List.insert_at(column - 1, mark) |> Enum.join()
      end)
    end)
    |> Enum.join("\n")
  end

  defp assert_pinned(marked) do
    diagnostics = found([{"a.ex", marked}])
    assert mark(unmarked(marked), Enum.map(diagnostics, & &1.location)) == marked
    diagnostics
  end

  test "layouts that hide where a statement starts or ends" do
    assert_pinned(~S'''
    defmodule Pinned do
      @spec margin() :: {binary, integer}
      def margin do
        {"""
    def text, do: :at_the_margin
    """, «:bad»}
      end

      @spec unindented() :: integer
      def unindented do
      IO.puts("one")
      IO.puts("two")
      IO.puts("three")
      IO.puts("four")
      «:bad»
      end

      @spec piped(term) :: integer
      def piped(x), do: x
      |> «is_atom()»

      if true do
        @spec nested() :: integer
        def nested, do: «:bad»
      else
        def nested, do: 1
      end

      @spec shared() :: integer
      @doc false; def shared, do: «:bad»
    end
    ''')
  end

  test "only the statement of a finding is parsed" do
    source =
      "defmodule Pinned do\n  @spec a() :: integer\n  def a, do: :bad\n\n  def b, do: 1\nend\n"

    project = compile(new(), "a.ex", source)
    MixProject.write(project.root, %{"a.ex" => String.replace(source, "do: 1", "do: (")})
    assert [%{location: %{line: 3, column: 14, end_column: 18}}] = check(project).diagnostics
  end

  test "a file with a large union is pinned in memory that grows no faster than it does" do
    union = Enum.map_join(1..3000, " | ", &":a#{&1}")
    source = "defmodule Pinned do\n  @spec a(#{union}) :: integer\n  def a(_), do: :bad\nend\n"
    project = compile(new(), "a.ex", source)

    # The VM kills the process if its heap passes 100 MB.
    limit = {:max_heap_size, div(100_000_000, :erlang.system_info(:wordsize))}
    {_pid, monitor} = Process.spawn(fn -> exit(findings(check(project))) end, [:monitor, limit])
    assert_receive {:DOWN, ^monitor, :process, _pid, result}, 120_000
    assert result == [{"a.ex", 3, "bad-return"}]
  end

  test "a literal at the end of any block or clause" do
    assert_pinned(~S'''
    defmodule Pinned do
      @spec block(term) :: integer
      def block(x) do
        IO.inspect(:bad, label: x)
        :bad

        «:bad»
      end

      @spec branches(term) :: integer
      def branches(x) do
        cond do
          x == 1 ->
            if x > x do
              1
            else
              «:bad»
            end

          x == :a ->
            «:bad»

          true ->
            unless IO.inspect(x),
              do: «:bad»,
              else: 1
        end
      end

      @spec clauses(term) :: integer
      def clauses(x) do
        with {:ok, y} <- x do
          y
          |> case do
            :bad -> 1
            _ -> «:bad»
          end
        else
          :bad ->
            receive do
              {:bad} -> «:bad»
            after
              0 ->
                «:bad»
            end
        end
      end

      @spec rescues((() -> integer)) :: integer
      def rescues(fun) do
        fun.()
      rescue
        KeyError ->
          «:bad»
      catch
        :bad ->
          «:bad»
      after
        :bad
      end
    end
    ''')
  end

  test "the whole of each kind of expression" do
    assert_pinned(~S'''
    defmodule Pinned do
      # Strict mode reports each of these.
      use Melix
      @limit :none
      @spec kinds(integer) :: pid
      def kinds(0), do: «nil»
      def kinds(1), do: «:"a b"»
      def kinds(2), do: «-1_000»
      def kinds(3), do: «"a \" b"»
      def kinds(4 = x), do: «"a #{String.trim(inspect(x), "}")} b"»
      def kinds(5), do: «~w(a b)a»
      def kinds(6), do: «String.Chars»
      def kinds(7), do: «@limit»
      def kinds(8), do: «%{a: 1}»
      def kinds(9), do: «<<1, 2>>»
      def kinds(10 = x), do: «x + x * 2»
      def kinds(11), do: «fn -> 1 end»
      def kinds(12), do: «&kinds/1»
      def kinds(13), do: «1..2»
      def kinds(14 = x), do: «x |> Integer.to_string()»

      def kinds(15 = x) do
        x
        |> abs()
        |> «Integer.to_string()»
      end

      def kinds(_) do
        «"""
        text
        """»
      end
    end
    ''')
  end

  test "an argument: on its own line, piped, a default, or moved by the compiler" do
    assert_pinned(~S'''
    defmodule Pinned do
      @spec take(atom, integer) :: :ok
      def take(_a, _b \\ «:bad»), do: :ok

      def multiline do
        take(
          :bad,
          «:bad»
        )
      end

      def piped do
        «1»
        |> take(1)
      end

      def reordered do
        Map.put(
          «:bad»,
          :bad,
          :bad
        )
      end

      def cleanup(fun) do
        fun.()
      after
        take(:bad, «:bad»)
      end
    end
    ''')
  end

  test "a missing else is the if, and a pattern is itself" do
    assert_pinned(~S'''
    defmodule Pinned do
      @spec half(boolean) :: integer
      def half(x) do
        «if x do
          1
        end»
      end

      def open(x) do
        «{:ok,
         y}» = half(x)

        y
      end
    end
    ''')
  end

  test "columns count characters, through CRLF, tabs and wide characters" do
    marked = """
    defmodule Pinned do
    \t@spec wide(term) :: integer
    \tdef wide("日本e\u0301🇫🇷"), do: «"é日"»
    \tdef wide(_) do
    \t\t«:bad»
    \tend
    end
    """

    assert_pinned(String.replace(marked, "\n", "\r\n"))
  end

  test "a missing callback is at @behaviour, else at the use that brought it, else at defimpl" do
    assert_pinned(~S'''
    defmodule Pinned.Wanted do
      @callback run() :: :ok
    end

    defmodule Pinned.Brings do
      defmacro __using__(_), do: quote(do: @behaviour(Pinned.Wanted))
    end

    defmodule Pinned.Other do
      defmacro __using__(_), do: nil
    end

    defmodule Pinned.Direct do
      alias Pinned.Wanted, as: Renamed
      use Pinned.Other

      defmodule Inner do
        @behaviour Pinned.Wanted
        def run, do: :ok
      end

      «@behaviour Renamed»
    end

    defmodule Pinned.Indirect do
      use Pinned.Other
      «use Pinned.Brings»
    end

    defprotocol Pinned.Sized do
      def size(value)
    end

    «defimpl Pinned.Sized, for: Atom» do
    end
    ''')
  end

  test "a declaration is pinned whole, and so is the one that it contradicts" do
    [%{related: %{location: callback}}] =
      assert_pinned(~S'''
      defmodule Pinned.Wanted do
        @callback run(
                    integer
                  ) :: :ok
      end

      defmodule Pinned do
        @behaviour Pinned.Wanted
        «@spec run(
                integer
              ) :: :error»
        def run(_), do: :error
      end
      ''')

    assert %{line: 2, column: 3, end_line: 4, end_column: 21} = callback
  end

  test "generated code is at the macro's call, and code that was passed to it is itself" do
    diagnostics =
      assert_pinned(~S'''
      defmodule Pinned.Macros do
        defmacro wrong, do: :bad
        defmacro define(name), do: quote(do: def(unquote(name)(), do: :bad))
        defmacro define(name, do: body), do: quote(do: def(unquote(name)(), do: unquote(body)))
        defmacro timed(do: body), do: quote(do: try(do: unquote(body), after: :ok))
      end

      defmodule Pinned do
        import Pinned.Macros
        @spec a :: integer
        @spec b :: integer
        @spec c :: integer
        @spec d :: integer
        def a, do: «wrong()»

        «define(:b)»

        define :c do
          «:bad»
        end

        def d do
          timed do
            IO.inspect(:bad)
            «:bad»
          end
        end
      end
      ''')

    assert Enum.map(diagnostics, & &1.generated[:by]) == [
             "wrong/0",
             "Pinned.Macros.define/1",
             nil,
             nil
           ]
  end

  test "kept code is in the macro's file, or at its use once that file is gone" do
    macros = ~S'''
    defmodule Pinned.Kept do
      defmacro __using__(_) do
        quote location: :keep do
          @spec run :: integer
          def run do
            «:bad»
          end
        end
      end
    end
    '''

    user = "defmodule Pinned do\n  «use Pinned.Kept»\nend\n"
    project = new()
    MixProject.write(project.root, %{"macros.ex" => unmarked(macros)})
    [{kept, bytes}] = Code.compile_file(Path.join(project.root, "macros.ex"))
    File.write!(beam(project, kept), bytes)
    on_exit(fn -> :code.delete(kept) end)
    compile(project, "user.ex", unmarked(user))

    assert [%{location: location, generated: generated}] = check(project).diagnostics
    assert {Path.basename(location.file), generated.by} == {"macros.ex", "use Pinned.Kept"}
    assert mark(unmarked(macros), [location]) == macros
    assert mark(unmarked(user), [generated.location]) == user

    File.rm!(location.file)
    assert [%{location: at_use}] = check(project, force?: true).diagnostics
    assert at_use == generated.location
  end

  describe "when the source is not what was compiled, the debug info's line stands" do
    @step %{role: "body", index: 0, field: nil, kind: "call", name: "f", module: nil, size: 0}

    for {state, source} <- [
          absent: nil,
          empty: "",
          unparsable: "defmodule A do\n  def run(\n",
          "not UTF-8": <<255, 254>>,
          "badly escaped": ~S("\u{FFFFFF}"),
          shortened: "defmodule A do\n  def run, do: g()\nend\n",
          moved: "defmodule A do\n  def run do\n    f()\n  end\nend\n",
          renamed: "defmodule A do\n  def other, do: 1\nend\n"
        ] do
      test "#{state}" do
        file = Path.join(MixProject.directory(), "a.ex")
        for text <- List.wrap(unquote(source)), do: File.write!(file, text)

        locator = %{
          file: file,
          module_line: 1,
          subject: "clause",
          name: "run",
          arity: 0,
          line: 2,
          repeat: 0,
          defined_by: nil,
          kept_file: nil,
          kept_line: 0,
          trail: [Map.merge(@step, %{line: 7, column: 5})]
        }

        assert %{^locator => %{location: location, generated: nil}} = Source.pin([locator])
        assert location == %{file: file, line: 7, column: 5, end_line: nil, end_column: nil}
      end
    end
  end
end
