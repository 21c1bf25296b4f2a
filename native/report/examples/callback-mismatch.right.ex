defmodule Clock do
  @callback now() :: integer()
end

defmodule FixedClock do
  @behaviour Clock

  @spec now() :: non_neg_integer()
  def now, do: 43_200
end
