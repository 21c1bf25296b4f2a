# A server fails only in a branch that its states can reach.
defmodule ServerEquality do
  use GenServer
  use Melix

  @impl true
  def init(_arg), do: {:ok, nil}

  @impl true
  def handle_call(:pinned, _from, state) do
    empty = []

    case state do
      ^empty -> {:reply, length(state), state}
      _other -> {:reply, 0, state}
    end
  end

  def handle_call(:guarded, _from, state) do
    case {state, 3} do
      {held, three} when held == three -> {:reply, div(held, 2), state}
      _other -> {:reply, 0, state}
    end
  end

  def handle_call(:unguarded, _from, state), do: {:reply, div(state, 2), state} # expect: bad-argument
end
