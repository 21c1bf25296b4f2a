defmodule Melix.Syntax.CompilationTest do
  use ExUnit.Case

  import Melix.Test.Compiled

  alias Melix.Syntax.Annotations

  @moduletag :tmp_dir

  @library """
  defmodule Source do
    use Melix
    @param item
    @opaque cursor(a)
    @type size :: non_neg_integer()
    @callback next() :: item
    @optional_callbacks next: 0
  end

  defmodule Sink do
    use Melix
    @param item
    @callback put(item) :: :ok
    @optional_callbacks put: 1
  end

  defmodule Injector do
    defmacro __using__(_options) do
      quote do
        @before_compile Injector
        @type early :: :early
        @spec injected() :: early
        def injected, do: :early
      end
    end

    defmacro __before_compile__(_env), do: quote(do: @type(late :: :late))
  end

  defmodule StrictInjector do
    use Melix
    defmacro inject, do: quote(do: @type(made :: atom()))
  end
  """

  quiet = [
    "cyclic types": "@type a :: a | b\n@type b :: not a\n@opaque c :: c\n@param d :: d",
    "paths that lead nowhere": "@type a :: No.t() | No[x: 1].Inner.t | behaviour(No) | m.t",
    "repeated and unknown parameters":
      "@behaviour Source[item: 1, item: 2, no: 3]\n@param x\n@param x\n@param x :: 1\n@type no :: 4",
    "a name that two behaviours bind":
      "@behaviour Source[item: 1]\n@behaviour Sink[item: 2]\n@type t :: item",
    "a behaviour declared twice": "@behaviour Source\n@behaviour Source[item: 1]",
    "a behaviour that is computed":
      "name = Source\n@name Sink\n@behaviour name\n@behaviour @name",
    "inherited and missing members": "@type t :: {size, item, cursor(1)}\n@behaviour Source",
    "@impl": "@behaviour Sink[item: 1]\n@impl Sink\ndef put(_), do: :ok\ndefoverridable Sink",
    "private types in erased places":
      "@typep a :: 1\n@typep b(x) :: x\n@typep c :: 3\n@type t :: not a | Source[item: b(1)]\n" <>
        "def f(x), do: assume(x, c)",
    "a private type that binds a parameter": "@behaviour Source\n@typep item :: 1",
    "an alias that only an erased type uses": "alias Some.Long.Name\n@type t :: behaviour(Name)",
    "underscored variables": "@type t(_a, _) :: 1\n@opaque u(_order, k) :: [k]",
    "types of another macro's hook": "@behaviour Sink\nuse Injector\n@type t :: early | late",
    "a second use": "use Melix, strict: false\n@param x",
    "types of its own named like the new forms":
      "@type like(a) :: [a]\n@type t :: like(1) | pid(1) | dynamic\n@type pid(a) :: a\n@type dynamic :: 1",
    "assume in a guard and in a capture":
      "def f(x) when assume(x, 1) > 0, do: &assume(&1, [x.t])\ndef g(m), do: instance(m.Sub[e: 1])"
  ]

  for {name, body} <- quiet do
    test "compiles without a warning: #{name}", %{tmp_dir: directory} do
      compiled =
        compile([@library, "defmodule Sample do\nuse Melix\n#{unquote(body)}\nend"], directory)

      assert {compiled.output, compiled.errors} == {"", []}
    end
  end

  test "what other macros declare through Kernel is not recorded", %{tmp_dir: directory} do
    source = """
    defmodule Sample do
      use Injector
      use Melix
      require StrictInjector
      StrictInjector.inject()
      @type t :: early | late
    end
    """

    compiled = compile([@library, source], directory)
    assert compiled.output == ""

    assert [{:type, 5, :type, :made, _, _}, {:type, 6, :type, :t, _, _}] =
             Annotations.declarations(Sample)

    assert "@spec injected() :: early()" in typespecs(compiled, Sample)
  end

  test "nested modules, protocols and implementations stay plain", %{tmp_dir: directory} do
    source = """
    defmodule Sample do
      use Melix
      defstruct [:id]

      defmodule Inner do
        @param :an_attribute
        @type t :: atom()
        def param, do: @param
      end

      defmodule Failure do
        defexception [:message]
      end

      defprotocol Sized do
        @spec size(t) :: integer()
        def size(value)
      end

      defprotocol Strict do
        use Melix
        @spec name(t) :: atom() and not nil
        def name(value)
      end

      defimpl Sized do
        @impl true
        @spec size(%Sample{}) :: 1
        def size(_sample), do: 1
      end
    end
    """

    compiled = compile(source, directory)
    assert compiled.output == ""
    assert apply(Sample.Inner, :param, []) == :an_attribute
    assert Annotations.declarations(Sample.Inner) == []
    assert Annotations.declarations(Sample.Sized) == []
    assert "@callback size(t()) :: integer()" in typespecs(compiled, Sample.Sized)
    assert "@callback name(t()) :: atom()" in typespecs(compiled, Sample.Strict)
  end

  test "two modules may mention each other's types and structs", %{tmp_dir: directory} do
    sources =
      for {name, other} <- [{Ping, Pong}, {Pong, Ping}] do
        """
        defmodule #{inspect(name)} do
          use Melix
          @param x
          @type t :: %#{inspect(other)}{id: #{inspect(other)}[x: x].t}
          defstruct [:id]
        end
        """
      end

    assert %{output: "", errors: []} = compile(sources, directory)
  end

  defmodule Tracer do
    def trace({kind, _meta, module}, %{function: nil}) when kind == :alias_reference,
      do: report(module)

    def trace({:require, _meta, module, _options}, _env), do: report(module)
    def trace({:remote_function, _meta, module, _, _}, %{function: nil}), do: report(module)
    def trace({:remote_macro, _meta, module, _, _}, _env), do: report(module)
    def trace(_event, _env), do: :ok

    defp report(module) do
      send(__MODULE__, {:needs, module})
      :ok
    end
  end

  test "only definstance makes a compile-time dependency", %{tmp_dir: directory} do
    source = """
    defmodule Sample do
      use Melix
      alias Sink, as: Drain
      @param x \\\\ Drain[item: 1]
      @submodule Sub :: like(Sink)
      @callback run(m :: Sink[item: Sink.item()], m.item) :: Sink
      def run(value), do: {assume(value, Sink.item()), instance(Sink[item: 1])}
      definstance Ones, StrictInjector[item: Sink]
    end
    """

    compile(@library, directory)
    Process.register(self(), Tracer)
    assert compile(source, directory, tracers: [Tracer]).output == ""
    assert_received {:needs, StrictInjector}
    refute_received {:needs, Sink}
  end

  malformed = [
    {"@type t :: \"text\"", "invalid type: \"text\"", "behaviour(B)"},
    {"@type t :: 1 + 1", "invalid type: 1 + 1", "a and b"},
    {"@type t", "invalid type definition: t", "@type name :: type"},
    {"@type t(1) :: 1", "invalid type definition", "@type name(a, b) :: type"},
    {"@opaque Stack", "invalid @opaque", "@opaque name \\\\ default"},
    {"@param x(a)", "invalid @param: x(a)", "@param name :: type"},
    {"@param :x", "invalid @param: :x", "@param name"},
    {"@behaviour Source[item]", "invalid module arguments", "Module[param: type]"},
    {"@behaviour \"Source\"", "invalid module", "Module[param: type]"},
    {"@submodule sub :: module()", "invalid @submodule", "@submodule Name ::"},
    {"@spec f(1)", "invalid spec: f(1)", "@spec name(type) :: type"},
    {"@callback f() :: a when a", "invalid callback", "when a: var"},
    {"@type t :: forall(Source)", "invalid forall", "forall(e, Module[elem: e])"},
    {"@type t :: like(1)", "invalid module: 1", "argument.Submodule"},
    {"@type t :: %{a, b: 1}", "invalid map type", "%{..., key: type}"},
    {"@type t :: %m{}", "invalid struct type", "%Module{}"},
    {"@type t :: [1, 2]", "invalid list type", "[type, ...]"},
    {"@type t :: 9..1", "invalid range", "1..10"},
    {"@type t :: <<1>>", "invalid bitstring type", "<<_::size>>"},
    {"@type t :: record(:absent)", "invalid record name", "Record.defrecord"},
    {"def f(x), do: assume(x, 1.5)", "invalid type: 1.5", "integer()"},
    {"definstance Ones, m[item: 1]", "invalid definstance",
     "definstance Name, Module[param: type]"},
    {"definstance Ones, Source, fresh: true", "invalid definstance", "generative: true"},
    {"use Melix, strict: :no", "invalid options for use Melix", "use Melix, strict: false"}
  ]

  for {written, complaint, form} <- malformed do
    test "shows the right form for #{written}", %{tmp_dir: directory} do
      compiled = compile("defmodule Sample do\nuse Melix\n#{unquote(written)}\nend", directory)
      assert [_ | _] = compiled.errors
      assert compiled.output =~ "source_0.ex:3: " <> unquote(complaint)
      assert compiled.output =~ unquote(form)
    end
  end

  test "an undefined local type stays Elixir's error", %{tmp_dir: directory} do
    compiled = compile("defmodule Sample do\nuse Melix\n@type t :: absent\nend", directory)
    assert compiled.output =~ "type absent/0 undefined"
  end
end
