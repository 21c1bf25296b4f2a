# The state's default contradicts a spec, but the call returns, and what it stores is there later.
defmodule UnfilledState.Link do
  defstruct [:interval]
  @type t :: %__MODULE__{interval: integer()}

  @spec greet(t(), integer()) :: t()
  def greet(link, interval), do: %{link | interval: interval}
end

defmodule UnfilledState do
  use GenServer
  alias UnfilledState.Link

  def init(_options), do: {:ok, %Link{}}
  def handle_cast({:hello, interval}, link), do: {:noreply, Link.greet(link, interval)}
  def handle_call(:twice, _from, link), do: {:reply, link.interval * 2, link}
end
