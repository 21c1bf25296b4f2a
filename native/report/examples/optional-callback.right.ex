defmodule Plugin do
  @callback stop() :: :ok
  @optional_callbacks stop: 0
end

defmodule Host do
  use Melix

  @spec unload(behaviour(Plugin)) :: :ok
  def unload(plugin) do
    if function_exported?(plugin, :stop, 0), do: plugin.stop(), else: :ok
  end
end
