defmodule Melix.Check.Progress do
  @moduledoc false
  # Says what is being done, but only if that takes long enough for someone to wonder.

  @doc "Runs `work`, and prints `message` on standard error once it has taken `milliseconds`."
  @spec announcing(String.t(), non_neg_integer(), (() -> result)) :: result when result: var
  def announcing(message, milliseconds, work) do
    timer =
      Task.async(fn ->
        receive do
          :done -> :ok
        after
          milliseconds -> IO.puts(:stderr, message)
        end
      end)

    try do
      work.()
    after
      send(timer.pid, :done)
      Task.await(timer, :infinity)
    end
  end
end
