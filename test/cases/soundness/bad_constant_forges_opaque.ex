# A constant tuple in a struct's field passes for the opaque ratio, whose divisor is never zero: ArithmeticError.
defmodule SndConstantForgesOpaque.Ratio do
  use Melix
  @opaque t :: {integer(), integer()}

  @spec new(integer(), pos_integer()) :: t
  def new(top, bottom), do: {top, bottom}

  @spec floor_of(t) :: integer()
  def floor_of({top, bottom}), do: div(top, bottom)
end

defmodule SndConstantForgesOpaque do
  use Melix
  alias SndConstantForgesOpaque.Ratio
  defstruct [:gearing]
  @type t :: %__MODULE__{gearing: Ratio.t()}

  @spec bicycle() :: t
  def bicycle, do: %__MODULE__{gearing: {3, 0}} # expect: opaque-violation

  @spec run() :: integer()
  def run, do: Ratio.floor_of(bicycle().gearing)
end
