defmodule Decimal do
  defstruct sign: 1, coef: 0, exp: 0
  @type t :: %__MODULE__{sign: 1 | -1, coef: non_neg_integer(), exp: integer()}

  @spec mult(t | integer() | String.t(), t | integer() | String.t()) :: t
  def mult(_left, _right), do: %Decimal{}

  @spec to_string(t) :: String.t()
  def to_string(_decimal), do: ""
end
