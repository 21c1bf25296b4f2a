defmodule Melix.InMemoryTest do
  use ExUnit.Case

  alias Melix.InMemory
  alias Melix.Test.{Beams, MixProject, Sample}

  @cart """
  defmodule InMemory.Cart do
    @spec total(integer() | nil) :: integer()
    def total(0), do: :none
    def total(amount), do: amount
  end
  """

  defp compile(source) do
    {modules, _warnings} =
      ExUnit.CaptureIO.with_io(:stderr, fn -> Code.compile_string(source, "cart.ex") end)

    for {module, _bytes} <- modules, do: Beams.unload(module)
    modules
  end

  test "with its source, a finding has its span, and a comment silences it" do
    assert {:ok, [found]} = InMemory.check(compile(@cart), sources: %{"cart.ex" => @cart})
    assert %Melix.Diagnostic{code: "bad-return", module: "InMemory.Cart"} = found
    assert %{line: 3, column: 21, end_column: 26} = found.location

    ignoring = String.replace(@cart, ":none", ":none # melix:ignore bad-return")
    assert InMemory.check(compile(ignoring), sources: %{"cart.ex" => ignoring}) == {:ok, []}
  end

  test "without its source it has its line, and the check may be strict" do
    assert {:ok, found} = InMemory.check(compile(@cart), strict: true)
    assert Enum.map(found, &{&1.location.line, &1.severity}) == [{3, :error}, {4, :error}]
  end

  test "the level decides what is returned" do
    modules = compile(@cart)
    assert {:ok, [%{level: :drift}]} = InMemory.check(modules, level: :risk)
    assert InMemory.check(modules, level: :bug) == {:ok, []}
    assert {:ok, [_, _]} = InMemory.check(modules, level: :bug, strict: true)

    assert_raise ArgumentError, ~r/:bug, :drift or :risk/, fn ->
      InMemory.check(modules, level: :all)
    end
  end

  test "what cannot be checked is an error" do
    bare = compile("defmodule InMemory.Bare do\n@compile {:debug_info, false}\nend")
    assert {:error, message} = InMemory.check(bare)
    assert message =~ "has no debug info"
    assert {:error, message} = InMemory.check([{InMemory.Text, "This is a text."}])
    assert message =~ "is not a BEAM file"
  end

  test "a module stands in for the project's own, and is checked against the others" do
    project = MixProject.new(Map.put(Sample.files(), "lib/cart.ex", @cart))

    script = """
    Code.put_compiler_option(:ignore_module_conflict, true)

    for result <- [":error", ":absent"] do
      source = String.replace(File.read!("lib/memory.ex"), ":missing", result)
      {:ok, found} = Melix.InMemory.check(Code.compile_string(source, "lib/memory.ex"))
      IO.inspect(Enum.map(found, &{&1.module, &1.related.label}))
    end
    """

    assert %{status: 0, out: out} = MixProject.mix(project, ["run", "-e", script])
    assert String.ends_with?(out, ~s([]\n[{"Memory", "the callback Store.fetch/1"}]\n))
  end

  test "a script needs no project" do
    script = """
    {:ok, [found]} = Melix.InMemory.check(Code.compile_string(#{inspect(@cart)}))
    IO.write(found.code)
    """

    arguments = ["-pa", Mix.Project.compile_path(), "-e", script]
    assert System.cmd("elixir", arguments, cd: MixProject.directory()) == {"bad-return", 0}
  end
end
