# The nested instance is made at the outer module's parameter, which it cannot name. It takes text
# and gives it back as an integer: ArithmeticError.
defmodule SndDefinstanceOuterParam.Slot do
  use Melix
  @param item
  @opaque t :: {item}

  @spec fill(item) :: t
  def fill(item), do: {item}

  @spec take(t) :: item
  def take({item}), do: item
end

defmodule SndDefinstanceOuterParam.Locker do
  use Melix
  @param goods
  definstance Inner, SndDefinstanceOuterParam.Slot[item: goods] # expect: bad-instantiation

  @spec count(goods) :: integer()
  def count(goods), do: Inner.take(Inner.fill(goods)) + 1
end

defmodule SndDefinstanceOuterParam do
  use Melix

  @spec run() :: integer()
  def run, do: SndDefinstanceOuterParam.Locker.count("boots")
end
