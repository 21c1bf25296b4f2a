defmodule Quantity do
  use Melix

  @spec parse!(String.t()) :: integer()
  def parse!(text) do
    {:ok, number} = Integer.parse(text)
    number
  end
end
