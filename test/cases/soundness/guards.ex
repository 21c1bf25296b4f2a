# A call that raises fails the whole guard, whatever its other parts would give.
defmodule SndGuards do
  use Melix

  @spec by_size(String.t() | nil) :: integer()
  def by_size(name) when byte_size(name) == 0 or is_nil(name), do: 0
  def by_size(name), do: byte_size(name) # expect: bad-argument

  @spec by_field(%{age: integer()} | nil) :: integer()
  def by_field(user) when user.age > 100 or user == nil, do: 0
  def by_field(user), do: user.age # expect: bad-match

  @spec by_arithmetic(integer() | :never) :: integer()
  def by_arithmetic(n) when n + 1 > 5 or n == :never, do: 0
  def by_arithmetic(n), do: n # expect: bad-return

  @spec by_truth(boolean() | nil, integer() | nil) :: integer()
  def by_truth(flag, n) when flag or is_nil(n), do: 0
  def by_truth(_flag, n), do: n # expect: bad-return

  @spec alone([integer()] | :none) :: integer()
  def alone(route) when length(route) >= 0 or is_atom(route), do: 0 # expect: non-exhaustive

  @spec in_a_case({integer()} | :none) :: integer()
  def in_a_case(point) do
    case point do
      point when elem(point, 0) in [1, 2] or is_atom(point) -> 0
      point -> elem(point, 0) # expect: bad-argument
    end
  end

  @spec of_an_outer_variable(:none) :: integer()
  def of_an_outer_variable(route) do
    case route do # expect: non-exhaustive
      _route when is_list(route) -> 1
    end
  end

  @spec test_first([integer()] | :none) :: integer()
  def test_first(route) when is_atom(route) or hd(route) == 1, do: 0
  def test_first(route), do: length(route)

  @spec apart([integer()] | :none) :: integer()
  def apart(route) when hd(route) == 1 when is_atom(route), do: 0
  def apart(route), do: length(route)

  @spec guarded([integer()] | :none) :: integer()
  def guarded(route) when (is_list(route) and length(route) > 2) or is_atom(route), do: 0
  def guarded(route), do: length(route)

  @spec cannot_raise(integer(), integer() | nil) :: integer()
  def cannot_raise(n, limit) when rem(n, 2) == 0 or n * 2 > 9 or is_nil(limit), do: 0
  def cannot_raise(_n, limit), do: limit

  @spec structs(Date.t() | Time.t() | nil | integer()) :: integer()
  def structs(value) when is_struct(value, Date) or is_struct(value, Time) or is_nil(value), do: 0
  def structs(value), do: value
end
