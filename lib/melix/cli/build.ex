defmodule Melix.CLI.Build do
  @moduledoc false
  # Brings a project's beams up to date before a task reads them.

  alias Melix.Error

  @doc "The `:melix` compiler stays out, since the task may have other options."
  @spec compile!() :: :ok
  def compile! do
    case compile() do
      :ok -> :ok
      :error -> Error.abort("the project does not compile; fix the errors above, then try again")
    end
  end

  @spec compile() :: :ok | :error
  defp compile do
    results = List.wrap(Mix.Task.run("compile", ["--return-errors", "--no-melix"]))
    if Enum.any?(results, &failed?/1), do: :error, else: :ok
  rescue
    exception ->
      IO.puts(:stderr, Exception.format_banner(:error, exception, __STACKTRACE__))
      :error
  catch
    :exit, {:shutdown, _status} -> :error
  end

  # For an umbrella, Elixir 1.20 keeps the diagnostics and loses the status.
  @spec failed?(term()) :: boolean()
  defp failed?({:error, _diagnostics}), do: true

  defp failed?({_status, [%{severity: :error} | _others]}), do: true
  defp failed?({status, [_milder | others]}), do: failed?({status, others})
  defp failed?(_result), do: false
end
