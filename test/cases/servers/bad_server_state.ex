# No state that this server ever holds has the key: KeyError.
defmodule EvState do
  use GenServer

  @impl true
  def init(_arg), do: {:ok, %{waiting: [], served: 0}}

  @impl true
  def handle_cast({:join, who}, state), do: {:noreply, %{state | waiting: [who | state.waiting]}}

  @impl true
  def handle_call(:count, _from, state), do: {:reply, length(state.waitlist), state} # expect: bad-match
end
