defmodule Bench.Shapes do
  @moduledoc "Modules that are hard for a type checker, each at any size. All but one are correct."

  def all do
    [
      {"n tuples that share a tag", 500,
       &union(&1, fn i, value -> "{:event, :name#{i}, #{value}}" end)},
      {"n maps that share a tag", 500,
       &union(&1, fn i, value -> "%{type: :event, name: :name#{i}, value: #{value}}" end)},
      {"a struct with a setter for each of n fields", 200, &setters/1},
      {"a union of n maps", 300, &union(&1, fn i, value -> "%{key#{i}: #{value}}" end)},
      {"n nested folds", 60, &nested_folds/1},
      {"n findings in one file", 100, &findings/1},
      {"a union of n tagged tuples", 500, &union(&1, fn i, value -> "{:tag#{i}, #{value}}" end)},
      {"a union of n structs", 500,
       &union(&1, fn i, value -> "%{__struct__: Struct#{i}, value: #{value}}" end)},
      {"n clauses", 200, &clauses/1},
      {"a pipeline of n steps", 200, &pipeline/1},
      {"n nested `with`s", 50, &nested_withs/1},
      {"a literal table of n rows", 2000, &table/1}
    ]
  end

  def source(body, :strict), do: "defmodule Shape do\nuse Melix\n#{body}\nend\n"
  def source(body, :bare), do: "defmodule Shape do\n#{Bench.Workspace.without_specs(body)}\nend\n"

  defp each(n, separator, line), do: Enum.map_join(1..n, separator, line)

  defp union(n, member) do
    """
    @type t :: #{each(n, " | ", &member.(&1, "integer()"))}
    @spec next(t) :: t
    #{each(n, "\n", &"def next(#{member.(&1, "x")}), do: #{member.(rem(&1, n) + 1, "x")}")}
    """
  end

  defp clauses(n) do
    """
    @spec run(atom(), integer()) :: {:ok, integer()} | :error
    #{each(n, "\n", &"def run(:name#{&1}, x), do: {:ok, x + #{&1}}")}
    def run(_name, _x), do: :error
    """
  end

  defp setters(n) do
    """
    defstruct #{each(n, ", ", &"field#{&1}: nil")}
    @type t :: %Shape{#{each(n, ", ", &"field#{&1}: integer() | nil")}}
    @spec new() :: t
    def new, do: %Shape{}
    #{each(n, "\n", &"@spec put#{&1}(t, integer()) :: t
    def put#{&1}(%Shape{} = shape, value), do: %{shape | field#{&1}: value}")}
    """
  end

  defp nested_folds(n) do
    """
    @spec run([integer()], integer()) :: integer()
    def run(list, sum0) do
    #{each(n, "\n", &"Enum.reduce(list, sum#{&1 - 1}, fn x, sum#{&1} -> x +")}
    sum#{n}
    #{each(n, "\n", fn _level -> "end)" end)}
    end
    """
  end

  defp findings(n) do
    each(n, "\n", fn i ->
      "@spec run#{i}() :: String.t()\ndef run#{i} do\n  String.upcase(#{i})\nend\n"
    end)
  end

  defp pipeline(n) do
    steps = {"Enum.map(&{:ok, &1})", "Enum.map(fn {:ok, x} -> x end)", "Enum.filter(&(&1 > 0))"}

    """
    @spec run([integer()]) :: [integer() | {:ok, integer()}]
    def run(list), do: list |> #{each(n, "\n|> ", &elem(steps, rem(&1 - 1, 3)))}
    """
  end

  defp nested_withs(n) do
    """
    @spec step(integer()) :: {:ok, integer()} | {:error, atom()}
    def step(x), do: if(x > 0, do: {:ok, x - 1}, else: {:error, :done})
    @spec run(integer()) :: {:ok, integer()} | {:error, atom()}
    def run(x0) do
    #{each(n, "\n", &"with {:ok, x#{&1}} <- step(x#{&1 - 1}) do")}
    {:ok, x#{n}}
    #{each(n, "\n", fn _level -> "end" end)}
    end
    """
  end

  defp table(n) do
    """
    @table %{#{each(n, ",\n", &~s(key#{&1}: {#{&1}, "row #{&1}", [:flag#{&1}]}))}}
    @spec table() :: %{optional(atom()) => {integer(), String.t(), [atom()]}}
    def table, do: @table
    @spec row(atom()) :: {integer(), String.t(), [atom()]} | nil
    def row(key), do: Map.get(@table, key)
    """
  end
end
