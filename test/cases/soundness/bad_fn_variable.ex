# The function is bound first and then used on text, which it multiplies: ArithmeticError.
defmodule SndFnVariable do
  use Melix

  @spec doubled([String.t()]) :: [integer()]
  def doubled(amounts) do
    double = fn amount -> amount * 2 end
    Enum.map(amounts, double) # expect: bad-argument
  end

  @spec run() :: [integer()]
  def run, do: doubled(["12"])
end
