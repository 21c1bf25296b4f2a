defmodule Bench.Shapes do
  @moduledoc "Correct strict modules that are hard for a type checker, each at any size."

  def all do
    [
      {"a union of n tagged tuples", 500, &union(&1, fn i, value -> "{:tag#{i}, #{value}}" end)},
      {"a union of n structs", 500,
       &union(&1, fn i, value -> "%{__struct__: Struct#{i}, value: #{value}}" end)},
      {"n clauses", 200, &clauses/1},
      {"a struct of n fields", 200, &struct_fields/1},
      {"a pipeline of n steps", 200, &pipeline/1},
      {"n nested `with`s", 50, &nested_withs/1},
      {"a literal table of n rows", 2000, &table/1}
    ]
  end

  def source(body), do: "defmodule Shape do\nuse Melix\n#{body}\nend\n"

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

  # Ten functions each read and replace one field.
  defp struct_fields(n) do
    """
    defstruct #{each(n, ", ", &"field#{&1}: nil")}
    @type t :: %Shape{#{each(n, ", ", &"field#{&1}: integer() | nil")}}
    @spec new() :: t
    def new, do: %Shape{}
    #{each(10, "\n", &"@spec step#{&1}(t) :: t
    def step#{&1}(%Shape{field#{&1}: nil} = shape), do: shape
    def step#{&1}(shape), do: %{shape | field#{&1}: shape.field#{&1} + 1}")}
    """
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
