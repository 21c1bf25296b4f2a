defmodule Melix.Test.Rewrites.Batch do
  @moduledoc false
  # Compiles many independent sources, and checks them all in one run of the checker.

  alias Melix.{Diagnostic, InMemory}
  alias Melix.Test.Beams

  # The checker reads only debug info, so optimising the code would be wasted time.
  @unoptimised "@compile [:debug_info, :no_copt, :no_ssa_opt, :no_recv_opt, :no_postopt];"

  @doc "Returns each source's findings at every level, or why it does not compile."
  @spec check([String.t()]) :: [{:ok, [Diagnostic.t()]} | {:error, String.t()}]
  def check(sources) do
    files = for {source, index} <- Enum.with_index(sources), do: {"copy_#{index}.ex", source}
    {compiled, _warnings} = ExUnit.CaptureIO.with_io(:stderr, fn -> compile_all(files) end)
    modules = for {:ok, modules} <- compiled, module <- modules, do: module
    Enum.each(modules, &Beams.unload(elem(&1, 0)))

    {:ok, findings} = InMemory.check(modules, sources: Map.new(files), level: :risk)
    by_file = Enum.group_by(findings, &Path.basename(&1.location.file))

    for {{file, _source}, result} <- Enum.zip(files, compiled) do
      with {:ok, _modules} <- result, do: {:ok, Map.get(by_file, file, [])}
    end
  end

  defp compile_all(files) do
    files
    |> Task.async_stream(&compile/1, timeout: :infinity)
    |> Enum.map(fn {:ok, result} -> result end)
  end

  defp compile({file, source}) do
    source = String.replace(source, ~r/^ *defmodule \S+ do$/m, "\\0 #{@unoptimised}")
    {:ok, Code.compile_string(source, file)}
  rescue
    error -> {:error, Exception.message(error)}
  end
end
