# Specs against callbacks, and parameters shared between behaviours.
defmodule RulesDeclarations do
  defmodule Source do
    use Melix
    @param item
    @callback next(integer()) :: {:ok, item} | :done
  end

  defmodule Sink do
    use Melix
    @param item
    @callback take(item) :: :ok
  end

  defmodule Pipe do
    use Melix
    @behaviour Source[item: integer()]
    @behaviour Sink[item: atom()]
    def next(n), do: {:ok, n}
    def take(name), do: if(Atom.to_string(name) == "", do: :ok, else: :ok)
  end

  defmodule Wider do
    use Melix
    @behaviour Source[item: number()]
    @spec next(number() | nil) :: {:ok, integer()}
    def next(_n), do: {:ok, 1}
  end

  defmodule Split do
    use Melix
    @behaviour Source[item: integer()]
    @spec next(neg_integer()) :: :done
    @spec next(non_neg_integer()) :: {:ok, integer()}
    def next(n) when n < 0, do: :done
    def next(n), do: {:ok, n}
  end

  defmodule Gap do
    use Melix
    @behaviour Source[item: integer()]
    @spec next(neg_integer()) :: :done # expect: callback-mismatch
    def next(_n), do: :done
  end

  defmodule Polymorphic do
    use Melix
    @behaviour Source[item: integer()]
    @spec next(a) :: {:ok, a} when a: var
    def next(a), do: {:ok, a}
  end

  defmodule Defaulted do
    use Melix
    @behaviour Source[item: integer()]
    @spec next(integer(), integer()) :: {:ok, integer()}
    def next(n, step \\ 1), do: {:ok, n + step}
  end

  defmodule Delegated do
    use Melix
    @behaviour Source[item: atom()]
    defdelegate next(n), to: Pipe # expect: bad-return
  end

  defmodule Partial do
    use Melix
    @behaviour Source[item: atom()]
    def next(0), do: :done # expect: non-exhaustive
  end

  defmodule Loose do
    use Melix, strict: false
    @behaviour Source[item: atom()]
    @spec next(0) :: :done | {:ok, integer()} # expect: callback-mismatch
    def next(0), do: :done
  end

  defmodule Mapper do
    use Melix
    @callback map([a], (a -> b)) :: [b] when a: var, b: var
  end

  defmodule Monomorphic do
    use Melix
    @behaviour Mapper
    @spec map([integer()], (integer() -> integer())) :: [integer()] # expect: callback-mismatch
    def map(list, fun), do: Enum.map(list, fun)
  end

  defmodule General do
    use Melix
    @behaviour Mapper
    @spec map(Enumerable.t(x), (x -> y)) :: [y] when x: var, y: var
    def map(list, fun), do: Enum.map(list, fun)
  end

  defmodule Client do
    use Melix
    @spec connect(Source[item: a], Sink[item: a]) :: :ok | :done when a: var
    def connect(source, sink), do: with({:ok, item} <- source.next(0), do: sink.take(item))

    def mismatched, do: connect(Pipe, Pipe) # expect: bad-argument

    @spec both(Source[item: integer()] and Sink[item: atom()]) :: :ok
    def both(m), do: m.take(:a)

    def has_both, do: both(Pipe)
    def has_one, do: both(Split) # expect: bad-argument

    @spec callback_type_outside() :: {:ok, atom()} | :done
    def callback_type_outside, do: Pipe.next(1) # expect: bad-return

    @spec any_items(Source[item: dynamic()]) :: :ok
    def any_items(_source), do: :ok
    def gradual_instantiation, do: any_items(Pipe)

    @spec bare_name(Source) :: :ok
    def bare_name(_source), do: :ok
    def meant_the_behaviour, do: bare_name(Pipe) # expect: bad-argument

    @spec told_apart(Source[item: integer()] and Source[item: atom()]) :: none()
    def told_apart(m), do: m

    @spec plain_behaviour(behaviour(Application)) :: term()
    def plain_behaviour(app), do: app.start(:sideways, []) # expect: bad-argument
  end

  defprotocol Size do
    @spec size(t) :: non_neg_integer()
    def size(value)
  end

  defimpl Size, for: List do
    use Melix
    def size(list), do: if(list != [], do: length(list)) # expect: bad-return
  end

  defmodule Counter do
    use Agent
    use Melix

    @spec start_link(integer()) :: {:ok, pid(Agent[state: integer()])} | {:error, term()}
    def start_link(n), do: Agent.start_link(fn -> n end)

    @spec from_zero() :: {:ok, pid(Agent[state: integer()])} | {:error, term()}
    def from_zero, do: Agent.start_link(fn -> 0 end)

    @spec from_one() :: {:ok, pid(Agent[state: integer()])} | {:error, term()}
    def from_one, do: Agent.start_link(fn -> 1 end)

    @spec counting() :: :ok
    def counting do
      {:ok, agent} = Agent.start_link(fn -> %{count: 1, names: []} end)
      Agent.update(agent, &%{&1 | count: &1.count + 1, names: [:a | &1.names]})
    end

    @spec next(pid(Agent[state: integer()])) :: integer()
    def next(agent), do: Agent.get_and_update(agent, &{&1, &1 + 1})

    @spec spoilt(pid(Agent[state: integer()])) :: :ok
    def spoilt(agent), do: Agent.update(agent, fn _ -> :none end) # expect: bad-argument

    @spec misread(pid(Agent[state: integer()])) :: atom()
    def misread(agent), do: Agent.get(agent, & &1) # expect: bad-return

    @spec by_name() :: atom()
    def by_name, do: Agent.get(__MODULE__, & &1)

    @spec started() :: Task.t(integer())
    def started, do: Task.async(fn -> 1 end)

    @spec awaited([Task.t(integer())]) :: [integer()]
    def awaited(tasks), do: Enum.map(tasks, &Task.await/1)
  end

  defmodule PlainAgent do
    def counting do
      {:ok, agent} = Agent.start_link(fn -> :idle end)
      Agent.update(agent, fn _ -> :busy end)
      Agent.get(agent, fn :busy -> true end)
    end
  end
end
