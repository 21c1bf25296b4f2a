# A child in the list names a module that does not exist, so the supervisor raises ArgumentError at start.
defmodule BadChildModuleRemoved.Tally do
  use Agent
  def start_link(_options), do: Agent.start_link(fn -> 0 end)
end

defmodule BadChildModuleRemoved.App do
  use Application

  @impl true
  def start(_type, _arguments) do
    children = [{Task.Supervisor, []}] ++ counting(Application.get_env(:polls, :role))
    Supervisor.start_link(children, strategy: :one_for_one) # expect: undefined-function
  end

  defp counting("kiosk"), do: []

  defp counting(_role) do
    [
      BadChildModuleRemoved.Recount,
      BadChildModuleRemoved.Tally
    ]
  end
end
