# What may be done with an opaque type outside its module, in both modes.
defmodule RulesOpaque do
  defmodule Id do
    use Melix
    @opaque t :: pos_integer()
    @spec new() :: t
    def new, do: 1
    @spec raw(t) :: integer()
    def raw(id), do: id

    defmodule Nested do
      use Melix
      @spec peek(RulesOpaque.Id.t()) :: integer()
      def peek(id), do: id + 1 # expect: opaque-violation
    end
  end

  defmodule Other do
    use Melix
    @opaque t :: pos_integer()
    @spec new() :: t
    def new, do: 2
  end

  defmodule Box do
    use Melix
    defstruct [:value]
    @opaque t(a) :: %__MODULE__{value: a}
    @spec new(a) :: t(a) when a: var
    def new(value), do: %__MODULE__{value: value}
    @spec get(t(a)) :: a when a: var
    def get(box), do: box.value
    @spec put(t(a), a) :: t(a) when a: var
    def put(box, value), do: %{box | value: value}

    defmacro unwrap(box), do: quote(do: case(unquote(box), do: (%{value: value} -> value)))
  end

  defmodule PlainBox do
    defstruct [:value]
    @opaque t(a) :: %__MODULE__{value: a}
    @spec new(a) :: t(a) when a: var
    def new(value), do: %__MODULE__{value: value}
  end

  defmodule Maybe do
    use Melix
    @opaque t :: integer() | nil
    @spec new() :: t
    def new, do: nil
  end

  defmodule Strict do
    use Melix
    @tags MapSet.new([:a])

    @spec inlined() :: MapSet.t(atom())
    def inlined, do: MapSet.put(@tags, :b)

    @spec stored() :: %{id: Id.t(), all: [Id.t()]}
    def stored, do: %{id: Id.new(), all: [Id.new()]}

    @spec compared(Id.t()) :: boolean()
    def compared(id), do: id == Id.new() or id > Id.new()

    @spec shown(Id.t()) :: String.t()
    def shown(id), do: "#{id} #{inspect(id)}"

    @spec told_apart(Id.t() | nil | {:error, atom()}) :: integer()
    def told_apart(nil), do: 0
    def told_apart({:error, _}), do: 0
    def told_apart(id), do: Id.raw(id)

    @spec by_type_test(Id.t() | binary()) :: integer()
    def by_type_test(value) when is_integer(value), do: Id.raw(value)
    def by_type_test(value), do: byte_size(value)

    @spec test_gives_no_access(Id.t()) :: integer()
    def test_gives_no_access(id) when is_integer(id), do: id + 1 # expect: opaque-violation

    @spec by_truth(Id.t() | nil) :: integer()
    def by_truth(id), do: if(id, do: Id.raw(id), else: 0)

    @spec may_be_nil_inside(Maybe.t() | :none) :: :none
    def may_be_nil_inside(value), do: if(value, do: :none, else: value) # expect: bad-return

    @spec by_name(Box.t(integer()) | :none) :: integer()
    def by_name(%Box{} = box), do: Box.get(box)
    def by_name(:none), do: 0

    @spec by_is_struct(Box.t(integer()) | :none) :: integer()
    def by_is_struct(box) when is_struct(box, Box), do: Box.get(box)
    def by_is_struct(_none), do: 0

    @spec by_field_pattern(Box.t(integer())) :: term()
    def by_field_pattern(%Box{value: value}), do: value # expect: opaque-violation

    @spec by_field(Box.t(integer())) :: term()
    def by_field(box), do: box.value # expect: opaque-violation

    @spec by_update(Box.t(integer())) :: term()
    def by_update(box), do: %{box | value: 1} # expect: opaque-violation

    @spec by_map_function(Box.t(integer())) :: term()
    def by_map_function(box), do: Map.get(box, :value) # expect: opaque-violation

    @spec by_literal(Id.t()) :: boolean()
    def by_literal(id) do
      case id do
        1 -> true # expect: opaque-violation
        _ -> false
      end
    end

    @spec built(integer()) :: Box.t(integer())
    def built(n), do: %Box{value: n} # expect: opaque-violation

    @spec constant() :: Id.t()
    def constant, do: 1 # expect: opaque-violation

    @spec leaked() :: integer()
    def leaked, do: Id.new() # expect: opaque-violation

    @spec nested(integer()) :: {:ok, [Id.t()]}
    def nested(n) when n > 0, do: {:ok, [n]} # expect: opaque-violation
    def nested(_n), do: {:ok, []}

    @spec unrelated() :: Id.t()
    def unrelated, do: :one # expect: bad-return

    @spec another() :: Id.t()
    def another, do: Other.new() # expect: bad-return

    @spec invariant(Box.t(integer())) :: Box.t(number())
    def invariant(box), do: box # expect: bad-return

    @spec covariant(PlainBox.t(integer())) :: PlainBox.t(number())
    def covariant(box), do: box

    @spec inferred() :: Box.t(number())
    def inferred, do: Box.put(Box.new(1), 2.0)

    @spec gradual(Box.t(dynamic())) :: Box.t(integer())
    def gradual(box), do: box

    @spec wrong_content(Box.t(integer())) :: Box.t(integer())
    def wrong_content(box), do: Box.put(box, :a) # expect: bad-argument

    require Box
    @spec by_owners_macro(Box.t(integer())) :: term()
    def by_owners_macro(box), do: Box.unwrap(box)

    @spec enumerated(MapSet.t(integer())) :: [String.t()]
    def enumerated(set), do: for(n <- set, do: Integer.to_string(n))
  end

  defmodule Plain do
    @spec constant() :: Id.t()
    def constant, do: 1

    @spec computed(integer()) :: Id.t()
    def computed(n), do: n # expect: opaque-violation

    def by_field, do: Box.new(1).value # expect: opaque-violation

    def by_name do
      %Box{} = box = Box.new(1)
      Box.get(box)
    end

    def another, do: Id.raw(Other.new()) # expect: bad-argument

    def unknown(value), do: Id.raw(value)

    def unknown_but_tested(value) when is_integer(value), do: Id.raw(value)
  end
end
