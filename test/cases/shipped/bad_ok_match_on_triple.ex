# calibrate/1 returns the three-element tuple it matched, never :ok, so init/1 always raises MatchError.
defmodule BadOkMatchOnTriple.Mill do
  use Supervisor

  def start_link(options), do: Supervisor.start_link(__MODULE__, options)

  @impl true
  def init(options) do
    :ok = calibrate(options) # expect: bad-match
    Supervisor.init([], strategy: :one_for_one)
  end

  defp calibrate(options) do
    {:ok, probe} = Agent.start_link(fn -> options[:offset] end)

    try do
      {:ok, _, _} = Agent.get(probe, &{:ok, &1, []})
    after
      Agent.stop(probe)
    end
  end
end
