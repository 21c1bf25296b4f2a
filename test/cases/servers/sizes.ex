# A clause has a message's tag and another size, so the message does not get where it is meant to.
defmodule SrvSizes do
  defmodule Ignored do
    use GenServer
    require Logger

    def put(key, value, ttl), do: GenServer.cast(__MODULE__, {:put, key, value, ttl}) # expect: bad-argument
    def ping, do: GenServer.cast(__MODULE__, :ping)

    @impl true
    def init(_arg), do: {:ok, %{}}

    @impl true
    def handle_cast({:put, key, value}, map), do: {:noreply, Map.put(map, key, value)}

    def handle_cast(other, map) do
      Logger.warning("unexpected #{inspect(other)}")
      {:noreply, map}
    end
  end

  defmodule HandedOn do
    use GenServer

    def put(key, value, ttl), do: GenServer.cast(__MODULE__, {:put, key, value, ttl})

    @impl true
    def init(_arg), do: {:ok, %{}}

    @impl true
    def handle_cast({:put, key, value}, map), do: {:noreply, Map.put(map, key, value)}
    def handle_cast(other, map), do: {:noreply, timed(other, map)}

    defp timed({:put, key, value, ttl}, map), do: Map.put(map, key, {value, ttl})
  end

  defmodule Busy do
    use GenServer

    def print(printer, text, copies), do: GenServer.cast(printer, {:print, text, copies}) # expect: bad-argument

    @impl true
    def init(_arg), do: {:ok, %{job: nil, next: nil}}

    @impl true
    def handle_cast({:print, text, copies}, %{job: nil} = state), do: {:noreply, %{state | job: {text, copies}}}
    def handle_cast({:print, _text} = job, state), do: {:noreply, %{state | next: job}}
  end

  defmodule TwoSizes do
    use GenServer

    def get(pid, key, default), do: GenServer.call(pid, {:get, key, default})

    @impl true
    def init(_arg), do: {:ok, %{items: %{}}}

    @impl true
    def handle_call({:get, key, default}, _from, %{items: items} = state), do: {:reply, Map.get(items, key, default), state}
    def handle_call({:get, key}, _from, state), do: {:reply, state.items[key], state}
  end
end
