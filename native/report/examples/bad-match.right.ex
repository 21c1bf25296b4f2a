defmodule Quantity do
  use Melix

  @spec parse!(String.t()) :: integer()
  def parse!(text) do
    {number, ""} = Integer.parse(text)
    number
  end
end
