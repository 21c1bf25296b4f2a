# Corners of binding, member types and submodules.
defmodule RulesMembers do
  defmodule Cache do
    use Melix
    @param key
    @param ttl \\ timeout()
    @opaque handle \\ reference()
    @type entry :: {key, ttl}
    @typep secret :: :secret
    @callback open() :: handle
    @callback put(handle, entry) :: secret
  end

  defmodule Defaults do
    use Melix
    @behaviour Cache[key: atom()]
    @behaviour Cache[key: atom()]
    @type secret :: integer()
    def open, do: make_ref()
    def put(_handle, {_key, ttl}), do: if(is_integer(ttl) or ttl == :infinity, do: :secret, else: :never)

    @spec inherited(entry) :: key
    def inherited({key, _ttl}), do: key
  end

  defmodule AgainstTheDefault do
    use Melix
    @behaviour Cache[key: atom()]
    def open, do: self() # expect: bad-return
    def put(_handle, _entry), do: :secret
  end

  defmodule Agreeing do
    use Melix
    @behaviour Cache[key: boolean()]
    @type key :: true | false
    @opaque handle :: pid()
    def open, do: self()
    def put(_handle, _entry), do: :secret
  end

  defmodule Disagreeing do
    use Melix
    @behaviour Cache[key: atom()]
    @param key :: integer() # expect: bad-instantiation
    def open, do: make_ref()
    def put(_handle, _entry), do: :secret
  end

  defmodule OpaqueKey do
    use Melix
    @behaviour Cache
    @opaque key :: integer()
    def open, do: make_ref()
    def put(_handle, {key, _ttl}), do: if(key + 1 > 0, do: :secret, else: :secret)
    @spec key() :: key
    def key, do: 1
  end

  defmodule Required do
    use Melix
    @opaque t
    @callback new() :: t
  end

  defmodule PrivateMember do
    use Melix
    @behaviour Required # expect: missing-member
    @typep t :: integer()
    @spec new() :: t
    def new, do: 1
  end

  defmodule AlsoT do
    use Melix
    @opaque t
    @callback other() :: t
  end

  defmodule SharedType do
    use Melix
    @behaviour Required
    @behaviour AlsoT # expect: behaviour-conflict
    @opaque t :: integer()
    def new, do: 1
    def other, do: 2
  end

  defmodule Both do
    use Melix
    @behaviour Required
    @opaque t :: integer()
    @callback extra() :: t
    def new, do: 1

    @spec run(behaviour(__MODULE__)) :: integer()
    def run(m), do: m.extra() + 1
  end

  defmodule Client do
    use Melix

    @spec by_default() :: reference()
    def by_default, do: Defaults.open()

    @spec bound_name() :: Defaults.key()
    def bound_name, do: 1 # expect: bad-return

    @spec default_is_an_argument() :: Cache[key: atom(), ttl: timeout()]
    def default_is_an_argument, do: Defaults

    @spec other_ttl() :: Cache[key: atom(), ttl: integer()]
    def other_ttl, do: Defaults # expect: bad-return

    @spec still_abstract(Cache[key: atom()]) :: reference()
    def still_abstract(m), do: m.open() # expect: bad-return|opaque-violation

    def by_opaque_key, do: OpaqueKey.put(OpaqueKey.open(), {OpaqueKey.key(), 1})
    def forged_key, do: OpaqueKey.put(OpaqueKey.open(), {1, 1}) # expect: opaque-violation

    @spec a_behaviour_implements() :: behaviour(Required)
    def a_behaviour_implements, do: Both

    @spec not_inherited(behaviour(Both)) :: behaviour(Required)
    def not_inherited(m), do: m # expect: bad-return

    @spec private_member(m :: Cache[key: atom()]) :: m.secret # expect: unknown-type
    def private_member(_m), do: :secret

    @spec wrong_arity() :: Defaults.entry(integer()) # expect: unknown-type
    def wrong_arity, do: {:a, 1}

    @type id :: integer()
    @spec name_of_a_type(id :: atom(), id) :: integer()
    def name_of_a_type(_atom, id), do: id

    @spec in_an_instantiation(Cache[key: like(Defaults)]) :: :ok # expect: stratification
    def in_an_instantiation(_m), do: :ok

    @spec under_not(not like(Defaults)) :: :ok # expect: stratification
    def under_not(_m), do: :ok

    @spec in_a_map(%{m: like(Defaults)}) :: :ok # expect: stratification
    def in_a_map(_map), do: :ok

    @spec once_only(Nowhere.t()) :: Nowhere.t() # expect: unknown-type
    def once_only(value), do: value + 1

    @type through_a_function :: (-> through_a_function | nil)
    @type through_a_map :: %{optional(atom()) => through_a_map}
    @type through_an_opaque :: MapSet.t(through_an_opaque) | nil
    @type swapped(a, b) :: {a, swapped(b, a)} | nil
    @type fixed(a) :: {a, fixed(integer())} | nil
    @type ping :: pong and atom() # expect: cyclic-type
    @type pong :: ping | nil # expect: cyclic-type
    @type uses_a_cycle :: {ping}

    @spec cycles_are_dynamic(uses_a_cycle) :: {integer()}
    def cycles_are_dynamic(value), do: value
  end

  defmodule PlainTypes do
    @type nest(a) :: {a, nest([a])} | nil

    @spec irregular() :: nest(integer())
    def irregular, do: :anything

    @spec missing() :: String.nothing() # expect: unknown-type
    def missing, do: 1
  end

  defmodule Backend do
    use Melix
    @param value
    @submodule Table :: Cache[key: value]
    @submodule Clock :: like(Required)
  end

  defmodule Local do
    use Melix
    @behaviour Backend[value: atom()]

    defmodule Table do
      use Melix
      @behaviour Cache[key: atom()]
      def open, do: make_ref()
      def put(_handle, _entry), do: :secret
    end

    defmodule Clock do
      use Melix
      @opaque t :: integer()
      @spec new() :: t
      def new, do: 0
    end
  end

  defmodule Mistaken do
    use Melix
    @behaviour Backend[value: integer()] # expect: member-mismatch

    defmodule Table do
      use Melix
      @behaviour Cache[key: atom()]
      def open, do: make_ref()
      def put(_handle, _entry), do: :secret
    end

    defmodule Clock do
      use Melix
      @type t :: 0
      def new, do: 0
    end
  end

  defmodule BackendClient do
    use Melix

    @spec table(b :: Backend[value: v]) :: b.Table when v: var
    def table(b), do: Module.concat(b, Table)

    @spec open(b :: Backend[value: v], v) :: b.Table.handle when v: var
    def open(b, key) do
      table = table(b)
      handle = table.open()
      Module.concat(b, Table).put(handle, {key, 1})
      handle
    end

    @spec known() :: reference()
    def known, do: open(Local, :a)

    @spec wrong_key(Backend[value: atom()]) :: term()
    def wrong_key(b), do: open(b, 1) # expect: bad-argument

    @spec no_submodule(b :: Backend[value: atom()]) :: b.Index.t # expect: unknown-type
    def no_submodule(_b), do: nil
  end

  defmodule Lock do
    use Melix
    @behaviour :gen_statem
    @opaque state :: :locked | :open
    @opaque data :: %{tries: non_neg_integer()}

    def callback_mode, do: [:handle_event_function, :state_enter]
    def init(_arg), do: {:ok, :locked, %{tries: 0}, [{:state_timeout, 10, :reset}]}

    def handle_event({:call, from}, :tries, _state, data), do: {:keep_state_and_data, [{:reply, from, data.tries}]}
    def handle_event(:cast, :try, :locked, data), do: {:keep_state, %{data | tries: data.tries + 1}}
    def handle_event(:cast, :lose, _state, _data), do: {:keep_state, %{}} # expect: bad-return
    def handle_event(:enter, _old, state, data), do: {:next_state, state, data}
    def handle_event(_type, _event, _state, data), do: {:stop, :normal, data}
    def terminate(_reason, _state, data), do: data.trys # expect: bad-match
  end

  defmodule Deferred do
    use GenServer, restart: :temporary
    use Melix
    @param request :: :now | :later
    @param reply :: integer() | :ok
    @type state :: [GenServer.from()]

    def init(_arg), do: {:ok, []}

    @spec handle_call(:now, GenServer.from(), state) :: {:reply, :ok, state} | {:stop, :normal, :ok, state}
    @spec handle_call(:later, GenServer.from(), state) :: {:noreply, state}
    def handle_call(:now, _from, waiting), do: {:reply, :ok, waiting}
    def handle_call(:later, from, waiting), do: {:noreply, [from | waiting]}

    @spec now() :: :ok
    def now, do: GenServer.call(__MODULE__, :now, :infinity)

    @spec later() :: :ok
    def later, do: GenServer.call(__MODULE__, :later) # expect: bad-return

    @spec either(request) :: reply
    def either(request), do: GenServer.call(__MODULE__, request)

    @spec any_cast(term()) :: :ok
    def any_cast(message), do: GenServer.cast(__MODULE__, message)

    @spec started(GenServer[init_arg: a, request: q, reply: r], a, q) :: r when a: var, q: var, r: var
    def started(module, arg, request) do
      {:ok, pid} = GenServer.start(module, arg)
      GenServer.call(pid, request)
    end

    @spec maybe(pid(__MODULE__) | nil) :: term()
    def maybe(pid), do: pid && GenServer.call(pid, :never) # expect: bad-argument

    @spec kept(%{server: pid(__MODULE__)}) :: :ok
    def kept(holder), do: GenServer.call(holder.server, :now)

    @spec untyped(pid()) :: pid(__MODULE__)
    def untyped(pid), do: pid # expect: bad-return

    @spec widened(pid(__MODULE__)) :: pid(behaviour(GenServer)) | pid()
    def widened(pid), do: pid
  end

  defmodule OnlyInit do
    def init(arg), do: {:ok, arg}
    def start, do: GenServer.start_link(__MODULE__, 1)
  end

  defmodule TypedInit do
    use GenServer
    @spec init(keyword()) :: {:ok, keyword()}
    def init(opts), do: {:ok, opts}
    def start, do: GenServer.start_link(__MODULE__, name: :a)
  end
end
