# What a plain spec or one of OTP's leaves unsaid is unknown.
defmodule DailyUnsaid do
  defmodule Plain do
    @spec assigns() :: %{optional(atom()) => any()}
    def assigns, do: Process.get(:assigns)

    @spec counts() :: %{optional(atom()) => integer()}
    def counts, do: Process.get(:counts)
  end

  defmodule Stage do
    @callback handle_events([event]) :: [event] when event: var
  end

  defmodule Consumer do
    use Melix
    @behaviour Stage

    @impl true
    def handle_events(events), do: Enum.filter(events, & &1.wanted?)
  end

  defmodule Strict do
    use GenServer
    use Melix

    @spec name() :: String.t()
    def name, do: Plain.assigns().name

    @spec count() :: integer()
    def count, do: Plain.counts().users # expect: bad-match

    @spec written(%{optional(atom()) => term()}) :: term()
    def written(map), do: map.name # expect: bad-match

    @spec owner(:ets.table()) :: pid()
    def owner(table), do: :ets.lookup_element(table, :owner, 2)

    @spec start_link() :: {:ok, pid()} | {:error, term()}
    def start_link, do: GenServer.start_link(__MODULE__, nil)

    @impl true
    def init(arg), do: {:ok, arg}
  end

  defmodule Ignoring do
    use GenServer
    use Melix

    @spec start_link(boolean()) :: {:ok, pid()} | {:error, term()}
    def start_link(on?), do: GenServer.start_link(__MODULE__, on?) # expect: bad-return

    @impl true
    def init(on?), do: if(on?, do: {:ok, nil}, else: :ignore)
  end
end
