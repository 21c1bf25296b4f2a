# `use Melix` makes a module strict: a value must fit its type. One mistake is planted here.

defmodule Prices do
  use Melix

  @spec cents(%{String.t() => pos_integer()}, String.t()) :: pos_integer()
  def cents(prices, product) do
    Map.get(prices, product)
  end
end
