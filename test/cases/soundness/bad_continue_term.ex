# `init/1` continues with a term that `handle_continue/2` does not take, and the server dies of a
# FunctionClauseError.
defmodule SndContinueTerm do
  use GenServer
  use Melix
  @param init_arg :: integer()
  @param request :: :level
  @param reply :: integer()
  @opaque state :: integer()

  @impl true
  def init(level), do: {:ok, level, {:continue, :preheat}} # expect: bad-argument

  @impl true
  @spec handle_continue(:ignite, state) :: {:noreply, state}
  def handle_continue(:ignite, level), do: {:noreply, level + 1}

  @impl true
  def handle_call(:level, _from, level), do: {:reply, level, level}

  @spec run() :: integer()
  def run do
    {:ok, kiln} = GenServer.start(__MODULE__, 0)
    GenServer.call(kiln, :level)
  end
end
