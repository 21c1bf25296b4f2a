# A server that declares nothing takes the messages that its clauses name, and gives their replies.
defmodule SrvMessages do
  defmodule Till do
    use GenServer

    def start_link(id), do: GenServer.start_link(__MODULE__, 0, name: via(id))
    def add(till, n), do: GenServer.cast(till, {:add, n})
    def total(till), do: GenServer.call(till, :total)
    def clear(till), do: GenServer.call(till, :claer) # expect: bad-argument
    def add_now(till, n), do: GenServer.call(till, {:add, n}) # expect: bad-argument
    def add_twice(other, n), do: GenServer.cast(other, {:add, n, n}) # expect: bad-argument
    def add_text(till), do: GenServer.cast(till, {:add, "one"}) # expect: bad-argument
    def by_name(id), do: GenServer.call(via(id), :sum) # expect: bad-argument
    def anywhere, do: GenServer.call({:global, __MODULE__}, :sum) # expect: bad-argument
    def take(till, n), do: request(till, {:take, n})
    def take_all(till), do: request(till, :take) # expect: bad-argument

    def take!(till, n) do
      case GenServer.call(till, {:take, n}) do # expect: non-exhaustive
        {:ok, left} -> left
      end
    end

    def label(till), do: "till " <> GenServer.call(till, :clear) # expect: bad-argument

    @spec open?(pid()) :: boolean()
    def open?(till), do: GenServer.call(till, :clear) # expect: bad-return

    # Nothing shows that these go to a till.
    def ask_bank(bank), do: GenServer.call(bank, :balance)
    def ask_owner(till), do: GenServer.call(GenServer.call(till, :total), :name)

    defp via(id), do: {:via, Registry, {SrvMessages.Registry, id}}
    defp request(server, message), do: GenServer.call(server, message, 100)

    @impl true
    def init(total) do
      Process.send_after(self(), :tick, 10)
      send(self(), :tock) # expect: bad-argument
      spawn(fn -> send(self(), :elsewhere) end)
      {:ok, total}
    end

    @impl true
    def handle_cast({:add, n}, total), do: {:noreply, total + n}

    @impl true
    def handle_call(:total, _from, total), do: {:reply, total, total}
    def handle_call(:clear, _from, _total), do: {:reply, :ok, 0}
    def handle_call({:take, n}, _from, total) when n > total, do: {:reply, {:error, :short}, total}
    def handle_call({:take, n}, _from, total), do: {:reply, {:ok, total - n}, total - n}

    @impl true
    def handle_info(:tick, total), do: {:noreply, total}
  end

  defmodule Shop do
    def total, do: GenServer.call(Till, :total)
    def sum, do: GenServer.call(Till, :sum) # expect: bad-argument
    def taken(till), do: String.length(Till.take(till, 1) |> inspect())
    def cleared, do: length(GenServer.call(Till, :clear)) # expect: bad-argument
  end

  defmodule Deaf do
    use GenServer

    def poke, do: GenServer.cast(__MODULE__, :poke) # expect: bad-argument
    def later, do: String.length(GenServer.call(__MODULE__, :later))

    @impl true
    def init(_arg), do: {:ok, []}

    @impl true
    def handle_call(:later, from, waiting), do: {:noreply, [from | waiting]}
  end

  defmodule Proxy do
    use GenServer

    def get(pid), do: GenServer.call(pid, :get)
    def name(pid), do: GenServer.call(pid, :name)
    def shouted(pid), do: String.upcase(name(pid))
    def counted(pid), do: name(pid) + 1 # expect: bad-argument

    @impl true
    def init(pid), do: {:ok, pid}

    @impl true
    def handle_call(:get, _from, pid), do: {:reply, GenServer.call(pid, {:get, :fresh}), pid}
    def handle_call(:name, _from, pid), do: {:reply, "proxy", pid}
  end
end
