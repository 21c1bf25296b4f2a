# Code outside a module neither makes nor reads a value of its opaque types.
defmodule SndForging.Id do
  use Melix
  @opaque t :: pos_integer()
  @opaque name :: binary()
  @opaque pair :: {atom(), integer()}
  @opaque row :: %{size: integer()}
  @opaque path :: [atom()]
  @opaque ratio :: float()
end

defmodule SndForging do
  use Melix
  alias SndForging.Id
  @origin {:x, 0}

  @spec by_rounding(float()) :: Id.t()
  def by_rounding(x), do: round(x) # expect: bad-return

  @spec by_maximum(integer()) :: Id.t()
  def by_maximum(n), do: max(n, 0) # expect: bad-return

  @spec by_sum([integer()]) :: Id.t()
  def by_sum(numbers), do: Enum.sum(numbers) # expect: bad-return

  @spec in_a_list([integer()]) :: [Id.t()]
  def in_a_list(numbers), do: Enum.map(numbers, &(&1 - 1)) # expect: bad-return

  @spec by_range(integer()) :: [Id.t()]
  def by_range(n), do: Enum.to_list(0..n) # expect: bad-return

  @spec by_sequence(integer()) :: [Id.t()]
  def by_sequence(n), do: :lists.seq(0, n) # expect: bad-return

  @spec by_bits(integer()) :: Id.name()
  def by_bits(size), do: <<0::size(size)>> # expect: bad-return

  @spec by_rest(<<_::16>>) :: Id.name()
  def by_rest(<<_first, rest::binary>>), do: rest # expect: bad-return

  @spec by_conversion() :: Id.pair()
  def by_conversion, do: List.to_tuple([]) # expect: bad-return

  @spec by_attribute() :: Id.pair()
  def by_attribute, do: @origin # expect: opaque-violation

  @spec by_constant_struct() :: Id.row()
  def by_constant_struct, do: ~D[2020-01-01] # expect: bad-return

  @spec of_a_variable(n) :: n when n: integer()
  def of_a_variable(n), do: n + 1 # expect: bad-return

  @spec of_any_variable(a, integer()) :: a when a: var
  def of_any_variable(_value, n), do: -n # expect: bad-return

  @spec constant_of_a_variable(a) :: a when a: var
  def constant_of_a_variable(_value), do: 1..3 # expect: bad-return

  @spec larger(n, n) :: n when n: integer()
  def larger(left, right), do: max(left, right)

  @spec field(Id.row() | nil) :: boolean()
  def field(row) when row.size > 0, do: true # expect: opaque-violation
  def field(_row), do: false

  @spec head(Id.path()) :: boolean()
  def head(path) when hd(path) == :root, do: true # expect: opaque-violation
  def head(_path), do: false

  @spec parity(Id.t() | nil) :: boolean()
  def parity(id) when rem(id, 2) == 0, do: true # expect: opaque-violation
  def parity(_id), do: false

  @spec by_key(Id.row() | %{size: String.t()}) :: String.t()
  def by_key(%{size: size}), do: size # expect: opaque-violation

  @spec by_cell(Id.path() | [integer()]) :: integer()
  def by_cell([first | _rest]), do: first # expect: opaque-violation
  def by_cell(_other), do: 0

  @spec nested({:ok, Id.pair() | {:size, String.t()}}) :: String.t()
  def nested(result) do
    with {:ok, {:size, text}} <- result, do: text, else: (_other -> "") # expect: opaque-violation
  end

  @spec by_access(Id.row() | %{size: String.t()}) :: String.t() | nil
  def by_access(row), do: row[:size] # expect: opaque-violation

  @spec by_enumerating(Id.path() | [integer()]) :: [integer()]
  def by_enumerating(path), do: Enum.map(path, &(&1 + 1)) # expect: bad-argument

  @spec another_member(Id.t() | {atom()}) :: boolean()
  def another_member(value) when elem(value, 0) == :a, do: true
  def another_member(_value), do: false

  @spec no_such_field(MapSet.t() | %{path: String.t()}) :: String.t()
  def no_such_field(%{path: path}), do: path
  def no_such_field(_set), do: ""

  @spec kind(MapSet.t(atom()) | nil) :: boolean()
  def kind(set) when is_struct(set, MapSet), do: true
  def kind(_set), do: false
end
