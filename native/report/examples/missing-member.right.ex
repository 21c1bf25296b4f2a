defmodule Counter do
  use Melix
  @opaque count
  @callback zero() :: count
end

defmodule Tally do
  use Melix
  @behaviour Counter
  @opaque count :: non_neg_integer()

  def zero, do: 0
end
