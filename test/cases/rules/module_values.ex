# Modules as values: unions, narrowing, paths, and what is left unchecked.
defmodule RulesModuleValues do
  defmodule Codec do
    use Melix
    @param value
    @param option \\ :none
    @opaque state
    @opaque result(a)
    @type pair :: {value, state}
    @callback new() :: state
    @callback put(state, value) :: state
    @callback wrap(a) :: result(a) when a: var
    @callback unwrap(result(a)) :: a when a: var
    @callback reset(state) :: state
    @optional_callbacks reset: 1
  end

  defmodule Ints do
    use Melix
    @behaviour Codec
    @param value :: integer()
    @opaque state :: [value]
    @opaque result(a) :: {a}
    def new, do: []
    def put(state, value), do: [value | state]
    def wrap(a), do: {a}
    def unwrap({a}), do: a
    @spec pair() :: pair
    def pair, do: {1, []}
  end

  defmodule Sums do
    use Melix
    @behaviour Codec
    @type value :: integer()
    @type state :: integer()
    @type result(a) :: a
    def new, do: 0
    def put(state, value), do: state + value
    def wrap(a), do: a
    def unwrap(a), do: a
    def reset(_state), do: 0
  end

  defmodule Names do
    use Melix
    @behaviour Codec[value: String.t()]
    @opaque state :: String.t()
    @opaque result(a) :: [a]
    def new, do: ""
    def put(state, value), do: state <> value
    def wrap(_a), do: [0] # expect: bad-return
    def unwrap(list), do: hd(list)
  end

  defmodule Untyped do
    @behaviour Codec
    @type state :: :unrelated
    def new, do: 1
    def put(state, _value), do: state
    def wrap(a), do: a
    def unwrap(a), do: a
  end

  defmodule Client do
    use Melix
    @type codec :: Codec[value: integer()]

    @spec members() :: [codec]
    def members, do: [Ints, Sums, Untyped]

    @spec other_argument() :: codec
    def other_argument, do: Names # expect: bad-return

    @spec no_implementation() :: codec
    def no_implementation, do: String # expect: bad-return

    @spec no_module() :: codec
    def no_module, do: :codec # expect: bad-return

    @spec widened(codec) :: module()
    def widened(m), do: m

    @spec narrowed(module()) :: codec
    def narrowed(m), do: m # expect: bad-return

    @spec named(codec) :: String.t()
    def named(m), do: Atom.to_string(m)

    @spec optional(codec | nil) :: term()
    def optional(nil), do: nil
    def optional(m), do: m.put(m.new(), 1)

    @spec by_truth(codec | nil) :: term()
    def by_truth(m), do: m && m.put(m.new(), 1)

    @spec forgot_nil(codec | nil) :: term()
    def forgot_nil(m), do: m.new() # expect: bad-argument|undefined-function

    @spec by_default(codec | nil) :: term()
    def by_default(given) do
      m = given || Ints
      m.put(m.new(), 1)
    end

    @spec in_a_tuple({:ok, codec}) :: term()
    def in_a_tuple({:ok, m}), do: m.put(m.new(), 1)

    @spec in_a_field(%{codec: codec}) :: term()
    def in_a_field(config), do: config.codec.put(config.codec.new(), 1)

    @spec either_instance(codec | Codec[value: String.t()]) :: term()
    def either_instance(m), do: m.put(m.new(), 1) # expect: bad-argument

    @spec transparent() :: integer()
    def transparent, do: Sums.put(5, 1)

    @spec abstract(codec) :: term()
    def abstract(m), do: m.put(5, 1) # expect: bad-argument|opaque-violation

    @spec abstract_pattern(codec) :: term()
    def abstract_pattern(m) do
      state = m.new()
      if is_list(state), do: m.put(state, 1), else: m.put(state, 2)
    end

    @spec abstract_operand(codec) :: term()
    def abstract_operand(m), do: m.new() + 1 # expect: bad-argument|opaque-violation

    @spec constructor(codec) :: atom()
    def constructor(m), do: m.unwrap(m.wrap(:a))

    @spec wrong_constructor(codec) :: atom()
    def wrong_constructor(m), do: m.unwrap(m.wrap(1)) # expect: bad-return|bad-argument

    @spec inherited(m :: codec) :: m.pair
    def inherited(m), do: {1, m.new()}

    @spec parameter(m :: codec, m.value) :: integer()
    def parameter(_m, value), do: value

    @spec filled(m :: codec, [integer()]) :: m.state
    def filled(m, values), do: Enum.reduce(values, m.new(), &m.put(&2, &1))

    @spec filled_by_for(m :: codec, [integer()]) :: m.state
    def filled_by_for(m, values), do: for(value <- values, reduce: m.new(), do: (state -> m.put(state, value)))

    @spec by_helper(m :: codec) :: m.state
    def by_helper(m), do: twice(m, m.new())

    defp twice(m, state), do: m.put(m.put(state, 1), 2)

    @spec crossed_in_a_helper(codec, codec) :: term()
    def crossed_in_a_helper(a, b), do: twice(a, b.new()) # expect: bad-argument

    @spec known() :: Ints.state()
    def known, do: filled(Ints, [1])

    @spec known_and_transparent() :: integer()
    def known_and_transparent, do: filled(Sums, [1])

    @spec unknown(dynamic()) :: atom()
    def unknown(m), do: filled(m, [1])

    @spec of_a_plain_module() :: atom()
    def of_a_plain_module, do: filled(Untyped, [1])

    @spec reset(m :: codec, m.state) :: m.state
    def reset(m, state) do
      case function_exported?(m, :reset, 1) do
        true -> m.reset(state)
        false -> m.new()
      end
    end

    @spec wrong_branch(m :: codec, m.state) :: m.state
    def wrong_branch(m, state) do
      if function_exported?(m, :reset, 1), do: state, else: m.reset(state) # expect: optional-callback
    end

    @spec tested_in_a_field(%{codec: codec}) :: term()
    def tested_in_a_field(config) do
      if function_exported?(config.codec, :reset, 1), do: config.codec.reset(config.codec.new())
    end

    @spec compared(m :: codec, m.state) :: m.state
    def compared(m, state), do: if(m == Ints, do: m.put(state, 1), else: state)

    @spec matched(m :: codec, m.state) :: m.state
    def matched(Ints = m, state), do: m.put(state, 1)
    def matched(_other, state), do: state

    @spec tested_choice(Ints | Sums) :: term()
    def tested_choice(m), do: if(function_exported?(m, :reset, 1), do: m.reset(m.new()))

    @spec undeclared(codec) :: term()
    def undeclared(m), do: if(function_exported?(m, :extra, 0), do: m.extra())

    @spec other_arity(codec) :: term()
    def other_arity(m), do: m.new(1) # expect: undefined-function

    @spec by_capture(codec) :: term()
    def by_capture(m), do: &m.missing/1 # expect: undefined-function

    @spec finite(Ints | Sums) :: term()
    def finite(m), do: m.pair() # expect: undefined-function

    @spec finite_and_shared(Ints | Sums) :: term()
    def finite_and_shared(m), do: m.put(m.new(), 1)

    @spec told_apart(Ints | Sums) :: term()
    def told_apart(Ints = m), do: m.pair()
    def told_apart(m), do: m.reset(m.new())

    @spec by_name(codec, atom()) :: integer()
    def by_name(m, name), do: apply(m, name, [])

    @spec excluding(codec and not Ints) :: codec
    def excluding(m), do: m

    def excluded, do: excluding(Ints) # expect: bad-argument

    @spec table() :: %{optional(atom()) => codec}
    def table, do: %{ints: Ints, names: Names} # expect: bad-return

    @spec from_a_table(%{optional(atom()) => codec}) :: term()
    def from_a_table(table) do
      m = Map.fetch!(table, :ints)
      m.put(m.new(), 1)
    end

    @spec generic(m :: Codec[value: v], v) :: m.state when v: var
    def generic(m, value), do: m.put(m.new(), value)

    def generic_call, do: Names.put(generic(Names, "a"), "b")
    def wrong_generic_call, do: generic(Names, 1) # expect: bad-argument

    @spec assumed(module()) :: term()
    def assumed(module) do
      m = assume(module, codec)
      m.put(m.new(), :a) # expect: bad-argument
    end

    @spec assumed_member(m :: codec, term()) :: m.state
    def assumed_member(m, value), do: m.put(assume(value, m.state), 1)
  end

  defmodule PlainClient do
    def fine, do: Ints.put(Ints.new(), 1)
    def wrong_value, do: Ints.put(Ints.new(), "1") # expect: bad-argument
    def crossed, do: Ints.put(Names.new(), 1) # expect: bad-argument
    def wrong_module, do: Client.filled(Names, []) # expect: bad-argument
    def dependent, do: Ints.put(Client.filled(Ints, []), 1)
    def wrongly_dependent, do: Client.reset(Ints, Names.new()) # expect: bad-argument
    def unchecked(m), do: m.whatever(m.new())

    def chosen(flag) do
      m = if flag, do: Ints, else: Sums
      m.put(m.new(), 1)
    end
  end

  defmodule Lenient do
    use Melix, strict: false

    @spec untested(m :: Codec[value: integer()], m.state) :: m.state
    def untested(m, state), do: m.reset(state)

    @spec undefined(Codec[value: integer()]) :: term()
    def undefined(m), do: m.missing() # expect: undefined-function

    @spec crossed(Codec[value: integer()], Codec[value: integer()]) :: term()
    def crossed(a, b), do: a.put(b.new(), 1) # expect: bad-argument

    @spec wrong_value(Codec[value: integer()]) :: term()
    def wrong_value(m), do: m.put(m.new(), :a) # expect: bad-argument
  end
end
