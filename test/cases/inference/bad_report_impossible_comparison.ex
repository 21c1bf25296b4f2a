# The result is compared with a bare atom, but it is always a tuple, so a free locker is never recognised.
defmodule BadImpossibleComparison.Lockers do
  @spec reserve(pos_integer()) :: {:ok, pos_integer()} | {:error, :taken}
  def reserve(number), do: if(number > 10, do: {:ok, number}, else: {:error, :taken})

  @spec reserved?(pos_integer()) :: boolean()
  def reserved?(number), do: reserve(number) == :ok # expect: unreachable-clause
end
