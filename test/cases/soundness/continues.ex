# The term of `{:continue, term}` goes to `handle_continue/2`.
defmodule SndContinues.ByClauses do
  use GenServer
  use Melix

  def init(level), do: {:ok, level, {:continue, :ignite}}

  def handle_call(:hot, _from, level), do: {:reply, :ok, level, {:continue, {:raise, 1}}}
  def handle_call(:cold, _from, level), do: {:reply, :ok, level, {:continue, :quench}} # expect: bad-argument

  def handle_cast(action, level), do: {:noreply, level, action}

  def handle_continue(:ignite, level), do: {:noreply, level}
  def handle_continue({:raise, _by}, level), do: {:noreply, level, {:continue, :ingite}} # expect: bad-argument
end

defmodule SndContinues.Absent do
  use GenServer

  def init(level), do: {:ok, level, {:continue, :ignite}} # expect: undefined-function
  def handle_call(:peek, _from, level), do: {:reply, {:continue, :later}, {:continue, level}}

  def handle_cast(message, level), do: handle_info(message, level)
  def handle_info({:wait, timeout}, level), do: {:noreply, level, timeout}
end

defmodule SndContinues.Plain do
  use GenServer

  def init(hot?) do
    if hot?,
      do: {:ok, 1, {:continue, :ignite}},
      else: {:ok, 0, {:continue, :wait}} # expect: bad-argument
  end

  def handle_continue(:ignite, level), do: {:noreply, level}
end
