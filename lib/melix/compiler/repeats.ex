defmodule Melix.Compiler.Repeats do
  @moduledoc false
  # Warnings that the Elixir compiler gives too. Errors always stay, since they fail the build.

  alias Melix.Diagnostic

  # Every version of Elixir warns of these. In plain mode only callbacks can conflict.
  @always ~w(missing-callback behaviour-conflict)

  # What Elixir's own checker finds depends on its version, so its warnings have to be read.
  @sometimes ~w(bad-argument bad-match undefined-function)
  @phrases ["incompatible ", "will never match", "unknown key", "is undefined", "expected a "]

  @spec reject([Diagnostic.t()]) :: [Diagnostic.t()]
  def reject([]), do: []

  def reject(diagnostics) do
    said = if Enum.any?(diagnostics, &(&1.code in @sometimes)), do: type_warnings(), else: []

    Enum.reject(diagnostics, fn %Diagnostic{code: code, location: at} = diagnostic ->
      diagnostic.severity == :warning and
        (code in @always or (code in @sometimes and {at.file, at.line} in said))
    end)
  end

  @spec type_warnings() :: [{String.t(), term()}]
  defp type_warnings do
    for %{file: file, message: message, position: position} when file != nil <-
          elixir_diagnostics(),
        String.contains?(IO.chardata_to_string(message), @phrases) do
      {Path.expand(file), if(is_tuple(position), do: elem(position, 0), else: position)}
    end
  end

  # The function arrives in Elixir 1.18, as does most of the checker.
  @spec elixir_diagnostics() :: [Mix.Task.Compiler.Diagnostic.t()]
  defp elixir_diagnostics do
    compiler = Mix.Task.get!("compile.elixir")
    if function_exported?(compiler, :diagnostics, 0), do: compiler.diagnostics(), else: []
  end
end
