defmodule Melix.CLI.Build do
  @moduledoc false
  # Brings a project's beams up to date before a task reads them.

  alias Melix.Error

  @doc "The `:melix` compiler stays out, since the task may have other options."
  @spec compile!() :: :ok
  def compile! do
    case compile() do
      :ok -> :ok
      :error -> Error.abort("the project does not compile; mend the errors above, then try again")
    end
  end

  @spec compile() :: :ok | :error
  defp compile do
    results = List.wrap(Mix.Task.run("compile", ["--return-errors", "--no-melix"]))
    if Enum.any?(results, &match?({:error, _diagnostics}, &1)), do: :error, else: :ok
  rescue
    exception ->
      IO.puts(:stderr, Exception.format_banner(:error, exception, __STACKTRACE__))
      :error
  catch
    :exit, {:shutdown, _status} -> :error
  end
end
