defmodule Clock do
  @callback now() :: integer()
end

defmodule FixedClock do
  @behaviour Clock

  @spec now() :: String.t()
  def now, do: "noon"
end
