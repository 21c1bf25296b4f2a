defmodule Billing do
  @spec total(integer() | nil) :: integer()
  def total(amount), do: amount
end
