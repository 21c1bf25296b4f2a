# Arithmetic outside the module builds an opaque divisor, which is meant never to be zero: ArithmeticError.
defmodule SndArithmeticForgesOpaque.Divisor do
  use Melix
  @opaque t :: integer()

  @spec new(pos_integer()) :: t
  def new(number), do: number

  @spec into(t, integer()) :: integer()
  def into(divisor, number), do: div(number, divisor)
end

defmodule SndArithmeticForgesOpaque do
  use Melix
  alias SndArithmeticForgesOpaque.Divisor

  @spec share(integer()) :: integer()
  def share(heirs), do: Divisor.into(heirs - 1, 100) # expect: bad-argument

  @spec run() :: integer()
  def run, do: share(1)
end
