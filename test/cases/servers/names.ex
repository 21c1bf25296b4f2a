# A typed server is reached by a via tuple or a registered name, with no `assume`.
defmodule SrvNames do
  defmodule Room do
    use GenServer
    use Melix
    @param request :: :size | {:join, String.t()}
    @param reply :: non_neg_integer()
    @param message :: :clear
    @opaque state :: [String.t()]

    @spec start_link(String.t()) :: GenServer.on_start()
    def start_link(id), do: GenServer.start_link(__MODULE__, [], name: via(id))

    @spec via(String.t()) :: GenServer.name(Room)
    def via(id), do: {:via, Registry, {SrvNames.Registry, id}}

    @spec size(String.t()) :: non_neg_integer()
    def size(id), do: GenServer.call(via(id), :size)

    @spec label(String.t()) :: String.t()
    def label(id), do: GenServer.call(via(id), :size) # expect: bad-return

    @spec join(GenServer.server(), atom()) :: non_neg_integer()
    def join(room, who), do: GenServer.call(room, {:join, who}) # expect: bad-argument

    @spec leave(GenServer.server()) :: :ok
    def leave(room), do: GenServer.cast(room, :leave) # expect: bad-argument

    @impl true
    def init(_arg), do: {:ok, []}

    @impl true
    def handle_call(:size, _from, all), do: {:reply, length(all), all}
    def handle_call({:join, who}, _from, all), do: {:reply, length(all), [who | all]}

    @impl true
    def handle_cast(:clear, _all), do: {:noreply, []}
  end

  defmodule Lobby do
    use Melix

    @spec size(GenServer.server(Room)) :: non_neg_integer()
    def size(room), do: GenServer.call(room, :size)

    @spec wrong(GenServer.server(Room)) :: term()
    def wrong(room), do: GenServer.call(room, :count) # expect: bad-argument

    @spec sizes(pid(Room)) :: [non_neg_integer()]
    def sizes(pid), do: [size(pid), size(:main), size({:global, :main}), size(Room.via("a"))]

    @spec by_declared_name(String.t()) :: term()
    def by_declared_name(id), do: GenServer.call(Room.via(id), :count) # expect: bad-argument

    @spec by_key(String.t()) :: term()
    def by_key(id), do: GenServer.call({:via, Registry, {SrvNames.Registry, {Room, id}}}, :count) # expect: bad-argument

    @spec on_node(node()) :: term()
    def on_node(node), do: GenServer.cast({Room, node}, :size) # expect: bad-argument

    @spec found() :: term()
    def found, do: if(pid = Process.whereis(Room), do: GenServer.call(pid, :count)) # expect: bad-argument

    @spec find(String.t()) :: pid(Room) | nil
    def find(id) do
      case Registry.lookup(SrvNames.Registry, id) do
        [{pid, _value}] -> pid
        [] -> GenServer.whereis({:global, id})
      end
    end

    @spec open(String.t()) :: pid(Room)
    def open(id) do
      case DynamicSupervisor.start_child(SrvNames.Rooms, {Room, id}) do
        {:ok, pid} -> pid
        {:error, {:already_started, pid}} -> pid
        other -> exit(other)
      end
    end
  end
end
