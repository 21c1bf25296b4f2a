defmodule Melix.Test.Trace.Formatter do
  @moduledoc false
  # An ExUnit formatter that sends each test's outcome to the recorder, and prints nothing.

  use GenServer

  @impl true
  def init(options), do: {:ok, Keyword.fetch!(options, :recorder)}

  @impl true
  def handle_cast({:test_finished, test}, recorder) do
    case test.state do
      nil -> send(recorder, {:passed, test.name})
      {left_out, _why} when left_out in [:excluded, :skipped] -> :ok
      _failure -> send(recorder, {:failed, test.name})
    end

    {:noreply, recorder}
  end

  def handle_cast(_event, recorder), do: {:noreply, recorder}
end
