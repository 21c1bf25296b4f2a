# The composed function starts by adding one, and it is applied to text: ArithmeticError.
defmodule SndFnCompose do
  use Melix

  @spec chain((a -> b), (b -> c)) :: (a -> c) when a: var, b: var, c: var
  def chain(first, second), do: fn value -> second.(first.(value)) end

  @spec next_label() :: (String.t() -> String.t())
  def next_label, do: chain(fn floor -> floor + 1 end, &Integer.to_string/1) # expect: bad-argument

  @spec run() :: String.t()
  def run, do: next_label().("lobby")
end
