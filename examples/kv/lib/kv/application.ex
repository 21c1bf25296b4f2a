defmodule KV.Application do
  @moduledoc false
  use Application
  use Melix

  alias KV.{Pipeline, Server, Step, Store}

  @impl true
  def start(_type, _arguments) do
    Supervisor.start_link([{Server, config()}], strategy: :one_for_one, name: KV.Supervisor)
  end

  @spec config() :: Server.init_arg()
  defp config do
    %{
      adapter: Store.Unbounded,
      steps: [Pipeline.step(Step.Trim, []), Pipeline.step(Step.Limit, bytes: 16)]
    }
  end
end
