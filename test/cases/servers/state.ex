# A server's state is what `init/1` and the callbacks make it.
defmodule SrvState do
  defmodule Slips do
    use GenServer

    @impl true
    def init(arg), do: {:ok, %{owner: arg, count: 0, names: [], limits: %{high: 9}}}

    @impl true
    def handle_cast(:bump, state), do: {:noreply, %{state | cuont: 1}} # expect: bad-match
    def handle_cast(:via_helper, state), do: {:noreply, bump(state)} # expect: bad-match
    def handle_cast({:name, name}, state), do: {:noreply, remember(state, name)}
    def handle_cast(:count, state), do: {:noreply, Map.update!(state, :count, &(&1 + 1))}

    @impl true
    def handle_call(:label, _from, state), do: {:reply, "n" <> state.count, state} # expect: bad-argument
    def handle_call(:low, _from, state), do: {:reply, state.limits.low, state} # expect: bad-match
    def handle_call(:all, _from, %{named: all} = state), do: {:reply, all, state} # expect: bad-match
    def handle_call(:owner, _from, state), do: {:reply, state.owner.name, state}

    defp bump(state), do: %{state | count: state.total + 1}
    defp remember(state, name), do: %{state | names: [name | state.names]}
  end

  defmodule Kinds do
    use GenServer

    @impl true
    def init(_arg), do: {:ok, []}

    @impl true
    def handle_cast({:push, item}, items), do: {:noreply, [item | items]}

    @impl true
    def handle_call(:size, _from, items), do: {:reply, map_size(items), items} # expect: bad-argument
  end

  defmodule Replies do
    use GenServer

    def label(pid), do: "served " <> GenServer.call(pid, :served) # expect: bad-argument
    def doubled(pid), do: 2 * GenServer.call(pid, :served)

    @spec waiting(pid()) :: map()
    def waiting(pid), do: GenServer.call(pid, :waiting) # expect: bad-return

    @impl true
    def init(_arg), do: {:ok, %{served: 0, waiting: []}}

    @impl true
    def handle_call(:served, _from, state), do: {:reply, state.served, state}
    def handle_call(:waiting, _from, %{waiting: all} = state), do: {:reply, all, state}
  end

  defmodule Lazy do
    use GenServer

    @impl true
    def init(_arg), do: {:ok, %{socket: nil, debug: false}}

    @impl true
    def handle_call(:port, _from, state) do
      if Process.get(:connected),
        do: {:reply, state.port, state},
        else: {:reply, nil, Map.put(state, :port, 80)}
    end

    def handle_call(:trace, _from, %{debug: true} = state), do: {:reply, :on, state}
    def handle_call(:send, _from, state), do: {:reply, :gen_tcp.send(state.socket, "x"), state}

    @impl true
    def handle_info({:socket, socket}, state), do: {:noreply, %{state | socket: socket}}
  end

  defmodule Given do
    use GenServer

    @impl true
    def init(_arg), do: {:ok, %{ready: false}}

    @impl true
    def handle_cast({:configure, options}, state), do: {:noreply, Map.merge(state, options)}

    @impl true
    def handle_call(:anything, _from, state), do: {:reply, state.anything, state}
  end

  defmodule Strict do
    use GenServer
    use Melix

    @impl true
    def init(_arg), do: {:ok, %{count: 0, last: nil}}

    @impl true
    def handle_cast({:seen, at}, state), do: {:noreply, %{state | last: at, count: state.count + 1}}

    @impl true
    def handle_call(:first, _from, state), do: {:reply, state.first, state} # expect: bad-match
  end
end
