# What Dialyzer warns of. docs/dialyxir.md says what each becomes, so a change here changes that page.
defmodule Moved.Token do
  @opaque t :: {:token, integer()}
  @spec new() :: t
  def new, do: {:token, :erlang.unique_integer()}
  @spec id(t) :: integer()
  def id({:token, id}), do: id
end

defmodule Moved.Store do
  @callback fetch(atom()) :: {:ok, integer()}
  @callback put(atom()) :: :ok
  @callback drop(atom()) :: :ok
  @callback size(atom()) :: integer()
  @callback clear() :: :ok
  @callback close() :: :ok
end

defmodule Moved.Disk do
  @behaviour Moved.Store # expect: missing-callback
  def fetch(_key), do: :error # expect: bad-return
  def put({_key, _value}), do: :ok # expect: callback-mismatch
  @spec drop(integer()) :: :ok # expect: callback-mismatch
  def drop(_key), do: :ok
  @spec size(atom()) :: integer() | :unknown # expect: callback-mismatch
  def size(_key), do: :erlang.get(:size)
  defp close, do: :ok
  def shut, do: close()
end

defmodule Moved.NoBehaviour do
  @behaviour Moved.Absent
  @behaviour Moved.Token
end

defmodule Moved do
  require Record
  Record.defrecord(:user, age: 0)
  @type user :: record(:user, age: integer())

  @spec double(integer()) :: integer()
  def double(n), do: n * 2
  def half(n) when is_integer(n), do: div(n, 2)
  @spec state() :: :on | :off
  def state, do: if(:erlang.get(:on), do: :on, else: :off)
  @spec count() :: integer()
  def count, do: :erlang.unique_integer()

  def call_spec, do: double(:two) # expect: bad-argument
  def call_nospec, do: half(:two) # expect: bad-argument
  def call_missing, do: Moved.Token.absent() # expect: undefined-function
  def call_unknown, do: Moved.Absent.run()
  @spec unknown_type(Moved.Token.absent()) :: :ok # expect: unknown-type
  def unknown_type(_), do: :ok
  @spec unknown_type_module(Moved.Absent.t()) :: :ok # expect: unknown-type
  def unknown_type_module(_), do: :ok
  def app_call, do: count().run(1) # expect: bad-argument
  def apply_args do
    f = fn n when is_integer(n) -> n end
    f.(state()) # expect: bad-argument
  end
  def no_function, do: count().(1) # expect: bad-argument
  def wrong_arity do
    f = fn n -> n end
    f.(1, 2) # expect: bad-argument
  end
  def binary_construction, do: <<state()::binary>> # expect: bad-argument
  def improper, do: [1 | state()]
  def map_update do
    map = %{a: count()}
    %{map | b: 1} # expect: bad-match
  end
  def exact_eq, do: state() === :maybe # expect: unreachable-clause
  def eq, do: state() == :maybe # expect: unreachable-clause
  def guard_fail do
    case count() do
      n when is_atom(n) -> 0 # expect: unreachable-clause
      n -> n
    end
  end
  def neg_guard_fail do
    case count() do
      n when not is_integer(n) -> 0 # expect: unreachable-clause
      n -> n
    end
  end
  def guard_fail_pat(n = 0) when n < 0, do: n
  def guard_fail_pat(n), do: n
  def match, do: {:ok, _} = state() # expect: bad-match
  def clause do
    case state() do
      :maybe -> 0 # expect: unreachable-clause
      _ -> 1
    end
  end
  def covered_catch_all do
    case state() do
      :on -> 1
      :off -> 0
      _ -> 2
    end
  end
  def covered do
    case state() do
      on when is_atom(on) -> 1
      :off -> 0 # expect: unreachable-clause
    end
  end
  def private_clause, do: describe(count())
  defp describe(n) when is_binary(n), do: 0 # expect: unreachable-clause
  defp describe(n), do: n
  def only_raises, do: raise("no")
  def unused do
    double(:two) # expect: bad-argument
    never_called()
  end
  defp never_called, do: :ok
  @spec invalid_contract() :: integer()
  def invalid_contract, do: :ok # expect: bad-return
  @spec invalid_argument(atom()) :: integer()
  def invalid_argument(n) when is_integer(n), do: n # expect: bad-match
  @spec missing_range(boolean()) :: :ok
  def missing_range(b), do: if(b, do: :ok, else: :error) # expect: bad-return
  @spec missing_range_call() :: :on
  def missing_range_call, do: state() # expect: bad-return
  @spec extra_range() :: :ok | :error
  def extra_range, do: :ok
  @spec supertype() :: atom()
  def supertype, do: :ok
  @spec subtype(atom()) :: :ok
  def subtype(_), do: :ok
  @spec overlapping(atom()) :: :ok
  @spec overlapping(:a) :: :ok
  def overlapping(_), do: :ok
  def unmatched_return do
    result()
    :ok
  end
  @spec result() :: :ok | {:error, atom()}
  def result, do: if(:erlang.get(:a), do: :ok, else: {:error, :no})
  def opaque_match do
    {:token, id} = Moved.Token.new() # expect: opaque-violation
    id
  end
  def call_without_opaque, do: Moved.Token.id({:token, 1})
  def call_with_opaque, do: tuple_size(Moved.Token.new()) # expect: opaque-violation
  def call_with_opaque2, do: second(Moved.Token.new()) # expect: opaque-violation
  @spec second({atom(), integer()}) :: integer()
  def second({_, n}), do: n
  def opaque_eq, do: Moved.Token.new() === {:token, 1}
  def opaque_neq, do: Moved.Token.new() !== {:token, 1}
  def opaque_type_test, do: is_tuple(Moved.Token.new())
  def opaque_guard do
    case Moved.Token.new() do
      t when tuple_size(t) == 2 -> 1
      _ -> 0
    end
  end
  @spec contract_with_opaque() :: {:token, integer()}
  def contract_with_opaque, do: Moved.Token.new() # expect: opaque-violation
  @spec record_construction() :: user()
  def record_construction, do: user(age: :old) # expect: bad-return
  @dialyzer {:nowarn_function, silenced: 0}
  def silenced, do: double(:two)
end
