# A `fn` that is made before it is used is checked again at the types that it gets.
defmodule SndClosures do
  use Melix

  @type handler :: %{name: atom(), run: (String.t() -> integer())}

  @spec called(String.t()) :: integer()
  def called(text) do
    double = fn n -> n * 2 end
    double.(1)
    double.(text) # expect: bad-argument
  end

  @spec result(String.t()) :: integer()
  def result(text) do
    same = fn value -> value end
    same.(text) # expect: bad-return
  end

  @spec mapped([String.t()]) :: [integer()]
  def mapped(texts) do
    same = & &1
    Enum.map(texts, same) # expect: bad-return
  end

  @spec returned() :: (String.t() -> integer())
  def returned do
    next = &(&1 + 1)
    next # expect: bad-argument
  end

  @spec in_a_map() :: handler
  def in_a_map do
    run = fn n -> n + 1 end
    %{name: :next, run: run} # expect: bad-argument
  end

  @spec in_a_list(String.t()) :: [integer()]
  def in_a_list(text) do
    steps = [fn n -> n + 1 end, fn n -> n - 1 end]
    Enum.map(steps, fn step -> step.(text) end) # expect: bad-argument
  end

  @spec curried(String.t()) :: integer()
  def curried(text) do
    add = fn left -> fn right -> left + right end end
    add.(1).(text) # expect: bad-argument
  end

  @spec one_of_two(boolean(), String.t()) :: integer()
  def one_of_two(size?, text) do
    measure = if size?, do: &size/1, else: fn n -> n + 1 end
    measure.(text) # expect: bad-argument
  end

  @spec from_a_helper(String.t()) :: integer()
  def from_a_helper(text), do: adder(1).(text) # expect: bad-argument

  @spec captured_helper([String.t()]) :: [integer()]
  def captured_helper(texts) do
    next = &next/1
    Enum.map(texts, next) # expect: bad-argument
  end

  @spec composed(String.t()) :: String.t()
  def composed(text) do
    label = chain(fn n -> n + 1 end, &Integer.to_string/1)
    label.(1)
    label.(text) # expect: bad-argument
  end

  @spec in_a_generic_tuple() :: integer()
  def in_a_generic_tuple, do: run({fn n -> n + 1 end, "one"}) # expect: bad-argument

  @spec left_out([:on | :off]) :: [integer()]
  def left_out(states) do
    bit = fn :on -> 1 end
    Enum.map(states, bit) # expect: non-exhaustive
  end

  @spec at_two_types() :: {integer(), atom()}
  def at_two_types do
    first = fn {value, _other} -> value end
    {first.({1, :one}), first.({:one, 1})}
  end

  @spec out_of_its_branch(integer() | nil, [integer()]) :: [integer()]
  def out_of_its_branch(step, numbers) do
    move = if step, do: fn n -> n + step end, else: fn n -> n end
    Enum.map(numbers, move)
  end

  @spec folded([integer()]) :: [integer()]
  def folded(numbers) do
    push = fn n, all -> [n | all] end
    Enum.reduce(numbers, [], push)
  end

  @spec given_itself(non_neg_integer()) :: integer()
  def given_itself(n) do
    factorial = fn
      _again, 0 -> 1
      again, n -> n * again.(again, n - 1)
    end

    factorial.(factorial, n)
  end

  @spec chain((a -> b), (b -> c)) :: (a -> c) when a: var, b: var, c: var
  defp chain(first, second), do: fn value -> second.(first.(value)) end

  @spec run({(a -> b), a}) :: b when a: var, b: var
  defp run({function, value}), do: function.(value)

  @spec size(String.t()) :: integer()
  defp size(text), do: byte_size(text)

  defp adder(step), do: fn n -> n + step end
  defp next(n), do: n + 1
end
