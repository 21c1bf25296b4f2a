# Plain code against the standard library: what is sure to be wrong, and what only looks so.
defmodule RulesPlainLibrary do
  defstruct [:name, count: 0]
  @type t :: %__MODULE__{name: String.t(), count: non_neg_integer()}

  @spec in_a_lambda([integer()]) :: [String.t()]
  def in_a_lambda(numbers), do: Enum.map(numbers, fn n -> String.upcase(n) end) # expect: bad-argument

  @spec in_a_capture([integer()]) :: [String.t()]
  def in_a_capture(numbers), do: Enum.map(numbers, &String.upcase/1) # expect: bad-argument

  @spec in_a_comprehension([t()]) :: [term()]
  def in_a_comprehension(items), do: for(item <- items, do: item.title) # expect: bad-match

  @spec not_a_list([integer()]) :: integer()
  def not_a_list(numbers), do: Enum.map(numbers, & &1) # expect: bad-return

  @spec folded([integer()]) :: integer()
  def folded(numbers), do: Enum.reduce(numbers, [], &[&1 | &2]) # expect: bad-return

  @spec folded_from_nil([integer(), ...]) :: integer()
  def folded_from_nil(numbers), do: Enum.reduce(numbers, nil, fn n, sum -> if sum, do: sum + n, else: n end)

  @spec accumulator_changes([integer()]) :: term()
  def accumulator_changes(numbers), do: Enum.reduce(numbers, :first, fn n, :first -> n; n, sum -> n + sum end)

  @spec updated(t()) :: t()
  def updated(item), do: %{item | count: "many"} # expect: bad-return

  @spec no_such_key(t()) :: term()
  def no_such_key(item), do: %{item | cuont: 1} # expect: bad-match

  def matched_struct(%__MODULE__{} = item), do: {item.name, item.nmae} # expect: bad-match

  @spec any_arity(boolean()) :: (... -> integer())
  def any_arity(true), do: fn a, b -> a + b end
  def any_arity(false), do: fn _ -> :one end # expect: bad-return

  @spec calls_any_arity((... -> integer())) :: atom()
  def calls_any_arity(fun), do: fun.(1, 2) # expect: bad-return

  @spec left_at_its_default() :: t()
  def left_at_its_default, do: %__MODULE__{count: 1} # expect: bad-return

  @spec filled_in_later() :: t()
  def filled_in_later do
    item = %__MODULE__{}
    %{item | name: "a"}
  end

  @spec by_key(t()) :: integer()
  def by_key(item), do: Map.fetch!(item, :name) # expect: bad-return

  @spec option(keyword()) :: integer()
  def option(opts), do: Keyword.get(opts, :size) + opts[:more]

  @spec default_of_another_type(keyword()) :: integer()
  def default_of_another_type(opts), do: Keyword.get(opts, :size, :unset)

  @spec options_as_a_map(map()) :: term()
  def options_as_a_map(opts), do: Keyword.get(opts, :size) # expect: bad-argument

  @spec not_a_map(keyword()) :: term()
  def not_a_map(opts), do: Map.get(opts, :size) # expect: bad-argument

  @spec concatenated(integer()) :: String.t()
  def concatenated(n), do: "n: " <> n # expect: bad-argument

  @spec appended(String.t()) :: list()
  def appended(text), do: text ++ [] # expect: bad-argument

  @spec conjunction(integer()) :: boolean()
  def conjunction(n), do: n and true # expect: bad-argument

  @spec called(integer()) :: term()
  def called(n), do: n.(1) # expect: bad-argument

  @spec no_clause({:ok, integer()}) :: integer()
  def no_clause(result) do
    case result do # expect: bad-match
      {:error, n} -> n
    end
  end

  @spec some_clause({:ok, integer()} | :error) :: integer()
  def some_clause(result) do
    case result do
      {:ok, n} -> n
      :never -> :never # expect: unreachable-clause
    end
  end

  @spec division(integer()) :: integer()
  def division(n), do: n / 2 # expect: bad-return

  @spec sent(pid()) :: :ok
  def sent(pid), do: send(pid, :hello) # expect: bad-return

  @spec awaited() :: integer()
  def awaited, do: Task.await(Task.async(fn -> 1 end))

  def newer_function, do: if(function_exported?(List, :newer, 1), do: apply(List, :newer, [1]))

  def from_a_literal_table(key), do: Map.fetch!(%{"a" => 1, "b" => :two}, key) + 1

  def bound_function do
    pair = fn a, b -> {a, b} end
    pair.(1) # expect: bad-argument
  end

  def default_argument(timeout \\ nil), do: if(timeout, do: Process.sleep(timeout))

  def by_flag, do: choose(:text) <> "!"
  defp choose(kind), do: if(kind == :text, do: "a", else: 1)

  def by_option, do: render(as: :text) <> "!"
  defp render(opts), do: if(opts[:as] == :text, do: "a", else: 1)

  def by_string, do: pick("text") <> "!"
  defp pick("text"), do: "a"
  defp pick("size"), do: 1

  def by_number, do: sign(5) <> "!"
  defp sign(n), do: if(rem(n, 2) == 1, do: "odd", else: :even)
end
