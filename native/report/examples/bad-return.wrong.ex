defmodule Stock do
  @spec take(integer()) :: {:ok, integer()} | {:error, :empty}
  def take(0), do: {:eror, :empty}
  def take(count), do: {:ok, count - 1}
end
