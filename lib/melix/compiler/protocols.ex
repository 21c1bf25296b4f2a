defmodule Melix.Compiler.Protocols do
  @moduledoc false
  # Mix consolidates protocols after the last compiler, if none failed and one of them did some work.
  # After Melix has failed a build there may be no work left, and a new `defimpl` would be lost.

  @doc "To be called before Melix fails a build whose code did compile."
  @spec keep_consolidated([String.t()]) :: :ok
  def keep_consolidated(args) do
    config = Mix.Project.config()

    cond do
      # The umbrella's later applications are not compiled yet. Without its manifest, it starts anew.
      Mix.Task.recursing?() ->
        _ = File.rm(Path.join(Mix.Project.build_path(config), ".mix/compile.protocols"))
        :ok

      config[:consolidate_protocols] != true or "--no-protocol-consolidation" in args ->
        :ok

      # From here on, Elixir's own compiler has done it.
      Version.match?(System.version(), ">= 1.19.0-dev") ->
        :ok

      true ->
        _ = Mix.Task.run("compile.protocols", args)
        :ok
    end
  end
end
