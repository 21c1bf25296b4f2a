defmodule Integer do
  # As with arithmetic, the range of an integer result is not tracked.
  @spec floor_div(integer(), integer()) :: dynamic() and integer()
  @spec mod(integer(), integer()) :: dynamic() and integer()
  @spec pow(integer(), non_neg_integer()) :: dynamic() and integer()
  @spec digits(integer()) :: [dynamic() and integer(), ...]
  @spec digits(integer(), pos_integer()) :: [dynamic() and integer(), ...]
end
