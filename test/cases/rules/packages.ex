# Packages in unions, lists, maps and a server's state.
defmodule RulesPackages do
  defmodule Store do
    use Melix
    @opaque conn
    @callback open() :: conn
    @callback put(conn, integer()) :: conn
    @callback size(conn) :: non_neg_integer()
  end

  defmodule Listed do
    use Melix
    @behaviour Store
    @opaque conn :: [integer()]
    def open, do: []
    def put(conn, n), do: [n | conn]
    def size(conn), do: length(conn)
  end

  defmodule Counted do
    use Melix
    @behaviour Store
    @type conn :: non_neg_integer()
    def open, do: 0
    def put(conn, _n), do: conn + 1
    def size(conn), do: conn
  end

  defmodule Pairs do
    use Melix
    @type t :: {m :: behaviour(Store), m.conn}
    @type as_map :: %{store: m :: behaviour(Store), conn: m.conn}
    @type tagged :: {:open, m :: behaviour(Store), m.conn} | :closed

    @spec open(behaviour(Store)) :: t
    def open(m), do: {m, m.open()}

    @spec chosen(boolean()) :: t
    def chosen(flag), do: if(flag, do: {Listed, Listed.open()}, else: {Counted, 0})

    @spec chosen_first(boolean()) :: t
    def chosen_first(flag) do
      m = if flag, do: Listed, else: Counted
      {m, m.open()}
    end

    @spec bound_first(boolean()) :: t
    def bound_first(flag) do
      pair = if flag, do: {Listed, Listed.open()}, else: {Counted, 0}
      pair
    end

    @spec chosen_apart(boolean()) :: t
    def chosen_apart(flag), do: {if(flag, do: Listed, else: Counted), 0} # expect: bad-return|opaque-violation

    @spec put(t, integer()) :: t
    def put({m, conn}, n), do: {m, m.put(conn, n)}

    @spec by_match(t) :: integer()
    def by_match(pair) do
      {m, conn} = pair
      m.size(conn)
    end

    @spec by_elem(t) :: integer()
    def by_elem(pair), do: elem(pair, 0).size(elem(pair, 1))

    @spec of_a_call() :: integer()
    def of_a_call do
      {m, conn} = put(open(Listed), 1)
      m.size(conn)
    end

    @spec forgotten() :: integer()
    def forgotten do
      {_m, conn} = open(Listed)
      Listed.size(conn) # expect: bad-argument
    end

    @spec two_calls() :: integer()
    def two_calls do
      {m, _} = open(Listed)
      {_, conn} = open(Listed)
      m.size(conn) # expect: bad-argument
    end

    @spec swapped(t, t) :: t
    def swapped({m, _}, {_, conn}), do: {m, conn} # expect: bad-return

    @spec put_all([t], integer()) :: [t]
    def put_all(pairs, n), do: for({m, conn} <- pairs, do: {m, m.put(conn, n)})

    @spec mapped([t]) :: [t]
    def mapped(pairs), do: pairs |> Enum.reverse() |> Enum.map(&put(&1, 1))

    @spec prepended([t], behaviour(Store)) :: [t]
    def prepended(pairs, m), do: [{m, m.open()} | pairs]

    @spec recursive([t]) :: integer()
    def recursive([]), do: 0
    def recursive([{m, conn} | rest]), do: m.size(conn) + recursive(rest)

    @spec neighbours([t]) :: integer()
    def neighbours([{m, _}, {_, conn} | _]), do: m.size(conn) # expect: bad-argument
    def neighbours(_short), do: 0

    @spec folded(t, [integer()]) :: t
    def folded(pair, numbers), do: Enum.reduce(numbers, pair, fn n, {m, conn} -> {m, m.put(conn, n)} end)

    @spec collected([behaviour(Store)]) :: %{optional(module()) => t}
    def collected(modules), do: Map.new(modules, fn m -> {m, {m, m.open()}} end)

    @spec looked_up(%{optional(atom()) => t}) :: integer()
    def looked_up(stores) do
      case Map.fetch(stores, :a) do
        {:ok, {m, conn}} -> m.size(conn)
        :error -> 0
      end
    end

    @spec maybe(t | nil) :: integer()
    def maybe(nil), do: 0
    def maybe({m, conn}), do: m.size(conn)

    @spec kept_whole(t | nil) :: t
    def kept_whole(pair), do: pair || open(Counted)

    @spec tagged(tagged) :: tagged
    def tagged({:open, m, conn}), do: {:open, m, m.put(conn, 1)}
    def tagged(:closed), do: :closed

    @spec to_map(t) :: as_map
    def to_map({m, conn}), do: %{store: m, conn: conn}

    @spec by_fields(as_map) :: as_map
    def by_fields(map), do: %{map | conn: map.store.put(map.conn, 1)}

    @spec by_put(as_map) :: as_map
    def by_put(map), do: Map.put(map, :conn, map.store.open())

    @spec both_replaced(as_map) :: as_map
    def both_replaced(map), do: %{map | store: Counted, conn: 0}

    @spec one_replaced(as_map) :: as_map
    def one_replaced(map), do: %{map | conn: 0} # expect: bad-return

    @spec nested(%{inner: as_map}) :: %{inner: as_map}
    def nested(outer), do: %{outer | inner: %{outer.inner | conn: outer.inner.store.put(outer.inner.conn, 1)}}

    @spec by_with({:ok, t} | :error) :: {:ok, t} | :error
    def by_with(result), do: with({:ok, {m, conn}} <- result, do: {:ok, {m, m.put(conn, 1)}})

    @spec by_helper(behaviour(Store)) :: integer()
    def by_helper(m), do: m |> pack() |> by_match()

    defp pack(m), do: {m, m.open()}

    @spec negated(not t) :: :ok # expect: stratification
    def negated(_value), do: :ok

    @spec label({name :: atom(), count :: integer()}) :: integer()
    def label({_name, count}), do: count
  end

  defmodule Server do
    use GenServer
    use Melix
    @param init_arg :: behaviour(Store)
    @param request :: :size | {:switch, behaviour(Store)}
    @param reply :: integer() | :ok
    @param message :: integer()
    @opaque state :: %{store: m :: behaviour(Store), conn: m.conn}

    @spec start_link(behaviour(Store)) :: GenServer.on_start()
    def start_link(store), do: GenServer.start_link(__MODULE__, store, name: __MODULE__)

    @spec typed(behaviour(Store)) :: {:ok, pid(__MODULE__)} | :ignore | {:error, term()}
    def typed(store), do: GenServer.start_link(__MODULE__, store)

    def wrong_start, do: GenServer.start_link(__MODULE__, String) # expect: bad-argument

    @spec size(pid(__MODULE__) | __MODULE__) :: integer() | :ok
    def size(server), do: GenServer.call(server, :size)

    @spec anywhere(GenServer.server()) :: atom()
    def anywhere(server), do: GenServer.call(server, :anything) # expect: bad-argument

    def by_registry, do: GenServer.call({:via, Registry, {Names, :a}}, :anything)
    def by_other_name, do: GenServer.call(:some_name, :anything)

    @impl true
    def init(m), do: {:ok, %{store: m, conn: m.open()}, {:continue, :load}}

    @impl true
    def handle_continue(:load, state), do: {:noreply, state, :hibernate}

    @impl true
    def handle_call(:size, _from, state), do: {:reply, state.store.size(state.conn), state, 5000}
    def handle_call({:switch, m}, _from, state), do: {:reply, :ok, %{state | store: m}} # expect: bad-return

    @impl true
    def handle_cast(n, %{store: m, conn: conn} = state), do: {:noreply, %{state | conn: m.put(conn, n)}}

    @impl true
    def handle_info(:stop, state), do: {:stop, :normal, state}
    def handle_info(:lose, state), do: {:noreply, state.conn} # expect: bad-return
  end

  defmodule PlainClient do
    def fine, do: Pairs.put({Listed, Listed.open()}, 1)
    def crossed, do: Pairs.put({Counted, Listed.open()}, 1) # expect: bad-argument
    def unknown(m, conn), do: Pairs.put({m, conn}, 1)
    def cast, do: GenServer.cast(Server, :one) # expect: bad-argument

    def opened do
      {m, conn} = Pairs.open(Listed)
      m.size(conn)
    end
  end
end
