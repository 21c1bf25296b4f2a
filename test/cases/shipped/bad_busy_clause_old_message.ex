# The clause for a moving lift expects a shorter message than summon/3 sends, so a second summons raises FunctionClauseError.
defmodule BadBusyClauseOldMessage.Lift do
  use GenServer

  def summon(lift, floor, direction), do: GenServer.cast(lift, {:summon, floor, direction}) # expect: bad-argument

  @impl true
  def init(_argument), do: {:ok, %{target: nil, queued: nil}}

  @impl true
  def handle_cast({:summon, floor, direction}, %{target: nil} = state) do
    {:noreply, %{state | target: {floor, direction}}}
  end

  def handle_cast({:summon, _floor} = message, state) do
    {:noreply, %{state | queued: message}}
  end
end
