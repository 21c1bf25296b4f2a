# With the default, the result is an element or `nil`, not an element: ArithmeticError.
defmodule SndDefaultPolymorphic do
  use Melix

  @spec lead([a], a) :: a when a: var
  def lead(runners, fallback \\ nil)
  def lead([], fallback), do: fallback
  def lead([first | _rest], _fallback), do: first

  @spec next_bib([integer()]) :: integer()
  def next_bib(bibs), do: lead(bibs) + 1 # expect: bad-argument

  @spec run() :: integer()
  def run, do: next_bib([])
end
