defmodule QuietOptions do
  @spec start([name: atom(), interval: integer()]) :: GenServer.on_start()
  def start(options), do: GenServer.start_link(Agent.Server, &Map.new/0, Keyword.take(options, [:name]))

  @spec start_unnamed(interval: integer()) :: GenServer.on_start()
  def start_unnamed(options), do: GenServer.start_link(Agent.Server, &Map.new/0, Keyword.take(options, [:name]))

  @spec start_wrongly(interval: integer()) :: GenServer.on_start()
  def start_wrongly(options), do: GenServer.start_link(Agent.Server, &Map.new/0, Keyword.take(options, [:interval])) # expect: bad-argument

  def handed_on(socket), do: :ssl.handshake(socket, [{:from_a_later_release, true}], 1000)

  def among_others(socket, file) do
    options = [cacertfile: file, from_a_later_release: true]
    :ssl.handshake(socket, options, 1000)
  end

  def refused, do: :erlang.term_to_binary(1, [{:from_a_later_release, true}]) # expect: bad-argument
end
