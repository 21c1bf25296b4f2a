# A clause that repeats an unknown value is the author's own alternative.
defmodule Outcomes.Echoes do
  @spec await() :: :ok
  def await do
    receive do
      :done -> :ok
      :failed -> :failed # expect: bad-return
    end
  end

  @spec ask(pid()) :: :ok
  def ask(server) do
    case GenServer.call(server, :status) do
      :ok -> :ok
      :busy -> :busy # expect: bad-return
    end
  end
end
