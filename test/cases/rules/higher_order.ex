# Functions from modules to modules, structural types with parameters, and scope.
defmodule RulesHigherOrder do
  defmodule Table do
    use Melix
    @param key
    @param value
    @opaque t
    @callback new() :: t
    @callback put(t, key, value) :: t
    @callback get(t, key) :: value | nil
  end

  defmodule Maps do
    use Melix
    @param key
    @param value
    @behaviour Table[key: key, value: value]
    @opaque t :: %{optional(key) => value}
    def new, do: %{}
    def put(table, key, value), do: Map.put(table, key, value)
    def get(table, key), do: Map.get(table, key)
  end

  defmodule Fixed do
    use Melix
    @param value
    @behaviour Table[key: atom(), value: value]
    @opaque t :: keyword(value)
    def new, do: []
    def put(table, key, value), do: Keyword.put(table, key, value)
    def get(table, key), do: Keyword.get(table, key)
  end

  defmodule Duck do
    use Melix
    @opaque t :: [{atom(), integer()}]
    @spec new() :: t
    def new, do: []
    @spec put(t, atom(), integer()) :: t
    def put(table, key, value), do: [{key, value} | table]
    @spec get(t, atom()) :: integer() | nil
    def get(table, key), do: table[key]
  end

  defmodule Runner do
    use Melix
    @callback run(m :: Table[key: atom(), value: integer()], m.t) :: m.t
    @callback table() :: Table[key: atom(), value: integer()]
    @callback generic(forall(k, v, Table[key: k, value: v])) :: :ok
  end

  defmodule Good do
    use Melix
    @behaviour Runner
    def run(m, table), do: m.put(table, :a, 1)
    def table, do: Maps
    def generic(m), do: if(m.get(m.put(m.new(), 1, :ok), 1), do: :ok, else: :ok)
  end

  defmodule Bad do
    use Melix
    @behaviour Runner
    def run(_m, _table), do: Maps.new() # expect: bad-return

    @spec table() :: Fixed[value: atom()] # expect: callback-mismatch
    def table, do: Fixed

    def generic(m), do: instance(m[k: atom(), w: atom()]).new() # expect: bad-instantiation
  end

  defmodule Narrow do
    use Melix
    @behaviour Runner

    @spec run(m :: Fixed[value: integer()], m.t) :: m.t # expect: callback-mismatch
    def run(_m, table), do: table

    @spec table() :: Fixed[value: integer()]
    def table, do: Fixed

    @spec generic(forall(v, Table[key: atom(), value: v])) :: :ok
    def generic(_m), do: :ok
  end

  defmodule Client do
    use Melix
    @type counts :: Table[key: atom(), value: integer()]
    @type id :: pos_integer()
    definstance ById, Maps[key: id, value: String.t()]
    definstance Private, Maps[key: atom(), value: integer()], generative: true

    @spec by_shape(like(Table[key: atom(), value: integer()])) :: integer() | nil
    def by_shape(m), do: m.get(m.put(m.new(), :a, 1), :a)

    def ducks, do: {by_shape(Duck), by_shape(Maps), by_shape(Fixed), by_shape(Private)}
    def other_keys, do: by_shape(ById) # expect: bad-argument

    @spec nominal(like(Table[key: atom(), value: integer()])) :: counts
    def nominal(m), do: m # expect: bad-return

    @spec like_an_instance(like(Maps[key: atom(), value: integer()])) :: counts
    def like_an_instance(m), do: m

    def all_types, do: Good.generic(Maps)
    def some_types, do: Good.generic(Fixed) # expect: bad-argument
    def no_types, do: Good.generic(Private) # expect: bad-argument
    def instantiated, do: Good.generic(instance(Maps[key: atom(), value: atom()])) # expect: bad-argument
    def fewer_variables, do: Narrow.generic(Maps)

    @spec handed_on(forall(a, b, Table[key: a, value: b])) :: :ok
    def handed_on(m), do: Good.generic(m)

    @spec specialised(forall(k, v, Table[key: k, value: v])) :: counts
    def specialised(m), do: m

    @spec returned() :: forall(k, v, Table[key: k, value: v])
    def returned, do: Maps

    @spec not_general() :: forall(k, v, Table[key: k, value: v])
    def not_general, do: Fixed # expect: bad-return

    @spec two_uses() :: {integer() | nil, atom()}
    def two_uses do
      m = returned()
      {m.get(m.put(m.new(), :a, 1), :a), m.get(m.put(m.new(), 1, :a), 1)}
    end

    @spec through_a_callback(behaviour(Runner)) :: integer() | nil
    def through_a_callback(runner) do
      m = runner.table()
      m.get(runner.run(m, m.new()), :a)
    end

    @spec two_results(behaviour(Runner)) :: term()
    def two_results(runner), do: runner.run(runner.table(), runner.table().new()) # expect: bad-argument

    @spec singleton_result() :: Fixed[value: integer()].t
    def singleton_result, do: Narrow.table().put(Narrow.table().new(), :a, 1)

    @spec stepper() :: (m :: counts, m.t -> m.t)
    def stepper, do: fn m, table -> m.put(table, :a, 1) end

    @spec lost() :: (m :: counts, m.t -> m.t)
    def lost, do: fn _m, _table -> Private.new() end # expect: bad-return

    @spec stepped() :: Private.t()
    def stepped, do: stepper().(Private, Private.new())

    def stepped_wrongly, do: stepper().(Private, Duck.new()) # expect: bad-argument

    @spec closure(m :: counts) :: (m.t -> m.t)
    def closure(m), do: &m.put(&1, :a, 1)

    @spec closed_over() :: Private.t()
    def closed_over, do: closure(Private).(Private.new())

    @spec empty(m :: counts) :: m.t
    @spec empty(nil) :: nil
    def empty(nil), do: nil
    def empty(m), do: m.new()

    @spec overloaded() :: {Private.t(), nil}
    def overloaded, do: {empty(Private), empty(nil)}

    @spec in_a_branch(counts, boolean()) :: term()
    def in_a_branch(m, flag) do
      table = if flag, do: m.new(), else: m.put(m.new(), :a, 1)
      m.get(table, :a)
    end

    @spec out_of_a_branch(behaviour(Runner), counts) :: term()
    def out_of_a_branch(runner, outer) do
      table =
        case runner.table() do
          inner -> inner.new()
        end

      outer.get(table, :a) # expect: bad-argument
    end

    @spec out_of_a_lambda([counts]) :: term()
    def out_of_a_lambda(modules) do
      tables = Enum.map(modules, & &1.new())
      Enum.map(modules, &(&1.get(hd(tables), :a))) # expect: bad-argument
    end

    @spec out_of_a_helper(behaviour(Runner)) :: term()
    def out_of_a_helper(runner), do: runner.table().get(fresh(runner), :a) # expect: bad-argument

    defp fresh(runner) do
      m = runner.table()
      m.new()
    end

    @spec own_argument_type() :: String.t() | nil
    def own_argument_type, do: ById.get(ById.new(), 1)
    def outside_it, do: ById.get(ById.new(), 0) # expect: bad-argument

    @spec generative_is_opaque() :: map()
    def generative_is_opaque, do: Private.new() # expect: opaque-violation

    @spec as_a_package() :: {m :: counts, m.t}
    def as_a_package, do: {Maps, Maps.put(Maps.new(), :a, 1)}

    @spec with_a_variable({m :: Table[key: k, value: v], m.t}, k) :: v | nil when k: var, v: var
    def with_a_variable({m, table}, key), do: m.get(table, key)

    @spec inferred_from_a_package() :: integer() | nil
    def inferred_from_a_package, do: with_a_variable({Private, Private.new()}, :a)

    @spec inferred_from_a_declared_package() :: integer() | nil
    def inferred_from_a_declared_package, do: with_a_variable(as_a_package(), :a)

    def wrong_key_for_a_package, do: with_a_variable(as_a_package(), 1) # expect: bad-argument

    @spec same_twice(a :: counts, a, a.t) :: a.t
    def same_twice(_a, b, table), do: b.put(table, :a, 1)

    def same_module, do: same_twice(Private, Private, Private.new())

    @spec other_module(counts, counts) :: term()
    def other_module(a, b), do: same_twice(a, b, a.new()) # expect: bad-argument

    @spec same_variable(counts) :: term()
    def same_variable(a), do: same_twice(a, a, a.new())
  end

  defmodule PlainClient do
    @spec without_arguments(Maps.t()) :: Maps.t()
    def without_arguments(table), do: Maps.put(table, "any", {})

    def named, do: Client.ById.put(Client.ById.new(), :a, "a") # expect: bad-argument
    def duck, do: Client.by_shape(Duck)
    def no_duck, do: Client.by_shape(String) # expect: bad-argument
    def general, do: Good.generic(Maps)
    def no_table, do: Good.generic(String) # expect: bad-argument
  end
end
