# A voucher is a tuple with the same tag as the other member of the union, so the first clause
# opens it and adds one to its text: ArithmeticError.
defmodule SndOpaqueUnionPattern.Voucher do
  use Melix
  @opaque t :: {:worth, String.t()}

  @spec issue(String.t()) :: t
  def issue(code), do: {:worth, code}
end

defmodule SndOpaqueUnionPattern do
  use Melix
  alias SndOpaqueUnionPattern.Voucher

  @spec with_tip(Voucher.t() | {:worth, integer()}) :: integer()
  def with_tip({:worth, cents}), do: cents + 1 # expect: opaque-violation
  def with_tip(_voucher), do: 0

  @spec run() :: integer()
  def run, do: with_tip(Voucher.issue("SPRING"))
end
