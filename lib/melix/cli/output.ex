defmodule Melix.CLI.Output do
  @moduledoc false
  # Keeps standard output for the report, whatever the build prints.

  @doc "Runs `work` on `input`, with all that it prints or logs sent to standard error."
  @spec to_stderr(input, (input -> result)) :: result when input: var, result: var
  def to_stderr(input, work) do
    # Melix's mix.exs may have made the switch already.
    stdout = Process.delete(:melix_stdout) || Process.group_leader()
    user = Process.whereis(:user)
    relay = spawn_link(&relay/0)
    Process.group_leader(self(), relay)
    rename_user(user, relay)

    try do
      work.(input)
    after
      if Process.whereis(Logger) || Process.whereis(Logger.Supervisor), do: Logger.flush()
      rename_user(relay, user)
      Process.group_leader(self(), stdout)
    end
  end

  # Loggers write to the process that has the name `:user`.
  @spec rename_user(pid() | port() | nil, pid() | port() | nil) :: boolean()
  defp rename_user(from, to) do
    is_pid(from) and is_pid(to) and Process.unregister(:user) and Process.register(to, :user)
  end

  # It is never stopped, since processes that the build started keep it as their group leader.
  @spec relay() :: no_return()
  defp relay do
    receive do
      request -> send(:standard_error, request)
    end

    relay()
  end
end
