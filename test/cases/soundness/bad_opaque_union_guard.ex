# The guard reads inside the opaque combination, so a caller can find the digits that it hides.
defmodule SndOpaqueUnionGuard.Combination do
  use Melix
  @opaque t :: {:digits, integer()}

  @spec factory() :: t
  def factory, do: {:digits, 417}
end

defmodule SndOpaqueUnionGuard do
  use Melix
  alias SndOpaqueUnionGuard.Combination

  @spec opens?(Combination.t() | nil, integer()) :: boolean()
  def opens?(lock, guess) when elem(lock, 1) == guess, do: true # expect: opaque-violation
  def opens?(_lock, _guess), do: false

  @spec run() :: integer() | nil
  def run, do: Enum.find(0..999, &opens?(Combination.factory(), &1))
end
