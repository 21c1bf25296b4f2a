defmodule Plugin do
  @callback stop() :: :ok
  @optional_callbacks stop: 0
end

defmodule Host do
  use Melix

  @spec unload(behaviour(Plugin)) :: :ok
  def unload(plugin) do
    plugin.stop()
  end
end
