defmodule Codec do
  @callback encode(integer()) :: String.t()
  @callback decode(String.t()) :: integer()
end

defmodule Digits do
  @behaviour Codec

  def encode(number), do: Integer.to_string(number)
end
