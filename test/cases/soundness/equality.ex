# Equal values have each other's types, but `1 == 1.0`, and an opaque value stays opaque.
defmodule SndEquality.Pin do
  use Melix
  @opaque t :: integer()
  @spec new() :: t
  def new, do: 1234
end

defmodule SndEquality do
  use Melix
  alias SndEquality.Pin

  @spec in_a_condition(integer() | nil, integer()) :: integer()
  def in_a_condition(ticket, drawn), do: if(drawn == ticket, do: ticket, else: 0)

  @spec where_unequal(String.t() | nil, String.t()) :: String.t()
  def where_unequal(given, wanted), do: if(given != wanted, do: "", else: given)

  @spec both_ways(integer() | nil, integer() | :none) :: {integer(), integer()}
  def both_ways(left, right) when left === right and left > 0, do: {left, right}
  def both_ways(_left, _right), do: {0, 0}

  @spec twice_in_a_head(integer() | nil, integer()) :: integer()
  def twice_in_a_head(same, same), do: same
  def twice_in_a_head(_left, _right), do: 0

  @spec inside({:ok, atom() | integer()}, atom()) :: {:ok, atom()}
  def inside(result, name) do
    {:ok, ^name} = result
    result
  end

  @spec loosely(number(), integer()) :: integer()
  def loosely(amount, n) when amount == n, do: amount # expect: bad-return
  def loosely(_amount, n), do: n

  @spec loosely_inside([number()], [integer()]) :: [integer()]
  def loosely_inside(left, right), do: if(left == right, do: left, else: right) # expect: bad-return

  @spec not_the_others(integer() | nil, integer()) :: nil
  def not_the_others(left, right), do: if(left === right, do: nil, else: left) # expect: bad-return

  @spec never_in_a_guard(nil, String.t()) :: String.t()
  def never_in_a_guard(none, text) when none === text and is_atom(none), do: none
  def never_in_a_guard(_none, text), do: text

  @spec never_in_a_case({nil, String.t()}) :: String.t()
  def never_in_a_case(pair) do
    case pair do
      {none, text} when none === text -> none # expect: unreachable-clause
      {_none, text} -> text
    end
  end

  @spec never_in_a_condition([atom()], String.t()) :: String.t()
  def never_in_a_condition(list, text), do: if(list == text, do: list, else: text) # expect: unreachable-clause

  @spec opened(Pin.t(), integer()) :: integer()
  def opened(pin, guess), do: if(pin === guess, do: pin, else: 0) # expect: opaque-violation

  @spec still_an_integer(Pin.t(), integer()) :: integer()
  def still_an_integer(pin, guess), do: if(pin === guess, do: guess, else: 0)
end
