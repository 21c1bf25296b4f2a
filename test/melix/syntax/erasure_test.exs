defmodule Melix.Syntax.ErasureTest do
  use ExUnit.Case

  import Melix.Test.Compiled

  @moduletag :tmp_dir

  defp erased(body, directory) do
    compiled = compile("defmodule Sample do\nuse Melix\n#{body}\nend", directory)
    assert compiled.output == ""
    typespecs(compiled, Sample)
  end

  test "an ordinary module keeps its code, docs, typespecs and attributes", %{tmp_dir: directory} do
    source = fn use ->
      """
      defmodule Sample do
        #{use}
        @moduledoc "A sample."
        use GenServer
        require Record
        @typedoc "A struct."
        @type t :: %__MODULE__{id: pos_integer(), tags: [atom(), ...]}
        @type row :: record(:row, size: -3..3)
        @derive {Inspect, only: [:id]}
        @enforce_keys [:id]
        defstruct [:id, tags: []]
        Record.defrecord(:row, size: 0, name: nil)
        @text String
        @limits [1, 2]
        @opaque pair(a) :: {first :: a, %{optional(a) => [], key: <<_::4, _::_*8>>}}
        @typep hidden :: (... -> @text.t()) | (t, [size: 1, name: <<>>] -> {}) | [...] | :lists
        @doc "A callback."
        @callback run(hidden) :: a when a: __MODULE__.t()
        @macrocallback build(Macro.t()) :: Macro.t()
        @optional_callbacks run: 1
        @impl true
        def init(n) when n in @limits, do: {:ok, @limits}
        @doc "Swaps."
        @spec swap({a, b}) :: {b, a} when a: var, b: var
        def swap({a, b}), do: {b, a}
        @spec twice(Macro.t()) :: Macro.t()
        defmacro twice(code), do: {code, code}
        for {name, type} <- [one: 1, many: quote(do: [atom()])] do
          @type unquote({name, [], nil}) :: unquote(type)
          @spec unquote(name)(unquote(type)) :: :ok
          def unquote(name)(_value), do: :ok
        end
      end
      """
    end

    [plain, strict] =
      for use <- ["", "use Melix"] do
        compiled = compile(source.(use), directory)
        assert compiled.output == ""
        attributes = Keyword.drop(apply(Sample, :__info__, [:attributes]), [:__melix__, :vsn])
        {code(compiled, Sample), docs(compiled, Sample), typespecs(compiled, Sample), attributes}
      end

    assert strict == plain
    assert {_code, %{{:callback, :run, 1} => %{"en" => "A callback."}}, [_ | _], _} = strict
  end

  test "assume and instance leave the code that their operands would", %{tmp_dir: directory} do
    [bare, marked] =
      for {value, module} <- [{"x", "Map"}, {"assume(x, not nil)", "instance(Map[key: 1])"}] do
        body = "def run(x), do: #{module}.from_struct(#{value})"
        code(compile("defmodule Sample do\nuse Melix\n#{body}\nend", directory), Sample)
      end

    assert marked == bare
  end

  test "what Typespec cannot say is widened", %{tmp_dir: directory} do
    body = """
    @type a :: :x or :y
    @type b :: not nil and atom()
    @type c :: %{..., id: dynamic()}
    @type d :: {behaviour(Access), Set[elem: 1], like(Set), forall(e, Set[elem: e]), pid(Set)}
    @type e :: {m :: behaviour(Access), m.key, m.Sub, m.Sub.t(), m}
    @type f :: {Set[elem: 1].t, Task.t(1), __MODULE__[x: 1].a, __MODULE__.nothing()}
    @opaque g :: not nil
    """

    assert erased(body, directory) == [
             "@type a() :: :x | :y",
             "@type b() :: atom()",
             "@type c() :: %{:id => term(), optional(term()) => term()}",
             "@type d() :: {module(), module(), module(), module(), pid()}",
             "@type e() :: {m :: module(), term(), module(), term(), module()}",
             "@type f() :: {Set.t(), Task.t(), a(), term()}",
             "@type g() :: term()"
           ]
  end

  test "variables that erasure leaves alone or unused go", %{tmp_dir: directory} do
    body = """
    @opaque stack(a)
    @type phantom(a, b) :: [b] | Set[elem: a]
    @callback one(Set[elem: e], e) :: :ok when e: var
    @callback none(Set[elem: e]) :: f when e: [g], f: atom(), g: var, unused: var
    """

    assert erased(body, directory) == [
             "@callback none(module()) :: f when f: atom()",
             "@callback one(module(), term()) :: :ok",
             "@type phantom(_a, b) :: [b] | module()",
             "@type stack(_a) :: term()"
           ]
  end

  test "parameters are types, with their docs", %{tmp_dir: directory} do
    source = """
    defmodule Sample do
      use Melix
      @behaviour GenServer[request: :get, reply: reply]
      use GenServer
      @typedoc "What it holds."
      @param elem
      @type reply :: :ok
      @param message :: {:put, elem}
      def init(state), do: {:ok, state}
    end
    """

    compiled = compile(source, directory)
    assert compiled.output == ""

    assert Enum.filter(typespecs(compiled, Sample), &(&1 =~ "@type")) == [
             "@type elem() :: term()",
             "@type message() :: {:put, elem()}",
             "@type reply() :: :ok",
             "@type request() :: :get"
           ]

    assert %{{:type, :elem, 0} => %{"en" => "What it holds."}, {:type, :reply, 0} => :none} =
             docs(compiled, Sample)
  end

  test "a type named like a built-in one is renamed", %{tmp_dir: directory} do
    body = """
    @type tree :: [node] | port()
    @opaque node :: {:node, tree}
    @param port
    """

    assert erased(body, directory) == [
             "@opaque node_() :: {:node, tree()}",
             "@type port_() :: term()",
             "@type tree() :: [node_()] | port_()"
           ]
  end

  test "a label does not hide a type that is defined below it", %{tmp_dir: directory} do
    body = """
    @callback rename(name :: binary()) :: name
    @type name :: atom()
    """

    assert "@callback rename(name :: binary()) :: name()" in erased(body, directory)
  end

  test "module parameters and sharing erase to modules and terms", %{tmp_dir: directory} do
    body = """
    @param Ord :: behaviour(Access)
    @type entry :: {Ord, Ord.t()}
    @spec pair(from :: Ord, Access[t: from.t], Set[Ord: Ord].t) :: entry
    def pair(ord, _other, set), do: {ord, set}
    """

    assert erased(body, directory) == [
             "@spec pair(from :: module(), module(), Set.t()) :: entry()",
             "@type entry() :: {module(), term()}"
           ]
  end

  test "typed compiles to its value", %{tmp_dir: directory} do
    [plain, checked] =
      for call <- ["fn x -> x end", "typed(fn x -> x end, (a -> a), a: var)"] do
        source = "defmodule Sample do use Melix; def same(n), do: Enum.map(n, #{call}) end"

        for {name, arity, code} <- code(compile(source, directory), Sample),
            do: {name, arity, length(code)}
      end

    assert plain == checked
  end

  test "a typed that the source does not show can be kept", %{tmp_dir: directory} do
    body = """
    import Melix, except: [typed: 2, typed: 3], warn: false
    def pair, do: typed(1, 2)
    def unquote(:typed)(left, right), do: {left, right}
    """

    erased(body, directory)
    assert apply(Sample, :pair, []) == {1, 2}
  end

  test "only what needs version 2 of the annotations is recorded in it", %{tmp_dir: directory} do
    for {body, version} <- [{"@param key", 1}, {"@param Ord :: module()", 2}] do
      # Elixir 1.20 does not replace a module that is loaded.
      Melix.Test.Beams.unload(Sample)
      erased(body, directory)

      assert [{^version, :strict, _declarations}] =
               apply(Sample, :module_info, [:attributes])[:__melix__]
    end
  end
end
