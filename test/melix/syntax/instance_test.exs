defmodule Melix.Syntax.InstanceTest do
  use ExUnit.Case

  import Melix.Test.Compiled

  alias Melix.Syntax.Annotations

  @moduletag :tmp_dir

  @stack """
  defmodule Stack do
    use Melix
    @param elem
    @behaviour Exception
    @opaque stack :: [elem]
    def exception(_options), do: %RuntimeError{}
    def message(_exception), do: "empty"
    def push(stack \\\\ [], elem), do: [elem | stack]
    defmacro macro, do: nil
  end
  """

  @client """
  defmodule Client do
    use Melix
    definstance Deep.Ints, Stack[elem: integer()], generative: true
    def run, do: Deep.Ints.push(Deep.Ints.push(1), 2)
  end
  """

  test "is a nested module that delegates, with the origin's behaviours and types", %{
    tmp_dir: directory
  } do
    compiled = compile([@client, @stack], directory)
    assert compiled.output == ""
    assert apply(Client, :run, []) == [2, 1]

    assert apply(Client.Deep.Ints, :__info__, [:functions]) == [
             exception: 1,
             message: 1,
             push: 1,
             push: 2
           ]

    assert apply(Client.Deep.Ints, :__info__, [:attributes])[:behaviour] == [Exception]
    assert "@type stack() :: Stack.stack()" in typespecs(compiled, Client.Deep.Ints)

    assert Annotations.declarations(Client.Deep.Ints) ==
             [
               {:instance, 3, {:apply, {:name, Stack}, elem: {:local, :integer, []}}, true,
                Client}
             ]
  end

  test "fills in each argument whose type is a module parameter", %{tmp_dir: directory} do
    source = """
    defmodule Joiner do
      use Melix
      @param Left :: module()
      @param Right :: module()
      @spec join(Left, [a], side :: Right, Left | nil) :: {Left, [a], Right, Left | nil} when a: var
      def join(left, items \\\\ [], right, other), do: {left, items, right, other}
    end

    defmodule Client do
      use Melix
      definstance Both, Joiner[Left: Enum, Right: :lists]
    end
    """

    compiled = compile(source, directory)
    assert compiled.output == ""
    assert apply(Client.Both, :join, [[1], nil]) == {Enum, [1], :lists, nil}
    assert apply(Client.Both, :join, [nil]) == {Enum, [], :lists, nil}
    assert apply(Client.Both, :__info__, [:functions]) == [join: 1, join: 2]
  end

  test "has its origin's submodules", %{tmp_dir: directory} do
    source = """
    defmodule Shelved do
      use Melix
      @submodule Label :: module()
    end

    defmodule Crate.Label do
      def text, do: "box"
    end

    defmodule Crate do
      use Melix
      @param elem
      @behaviour Shelved
    end

    defmodule Client do
      use Melix
      definstance Ints, Crate[elem: integer()]
    end
    """

    compile(source, directory)
    assert apply(Client.Ints.Label, :text, []) == "box"
  end

  test "may stand above its origin inside one module", %{tmp_dir: directory} do
    source = "defmodule Outer do\nalias Outer.Stack\n#{@client}\n#{@stack}\nend"
    assert compile(source, directory).output == ""
    assert apply(Outer.Client, :run, []) == [2, 1]
  end

  test "may stand inside its origin", %{tmp_dir: directory} do
    source = """
    defmodule Box do
      use Melix
      definstance Ints, __MODULE__[elem: integer()]
      @param elem
      def wrap(elem), do: {elem}
    end
    """

    assert compile(source, directory).output == ""
    assert apply(Box.Ints, :wrap, [1]) == {1}
  end

  test "an absent origin is named, and does not stop the compiler", %{tmp_dir: directory} do
    compiled = compile(String.replace(@client, "Stack", "Absent"), directory)
    assert compiled.output =~ "definstance cannot find Absent"
    assert Map.has_key?(compiled.beams, Client.Deep.Ints)
  end
end
