defmodule Melix.Compiler.ElixirWarnings do
  @moduledoc false
  # The warnings that the Elixir compiler has for the current project, from its manifest.

  @type t :: %{file: String.t(), line: integer(), message: String.t()}

  @spec read() :: [t()]
  def read do
    compiler = Mix.Task.get!("compile.elixir")

    warnings =
      if function_exported?(compiler, :diagnostics, 0),
        do: compiler.diagnostics(),
        else: Enum.flat_map(compiler.manifests(), &stored/1)

    root = File.cwd!()

    for %{file: file, position: position, message: message} when is_binary(file) <- warnings,
        do: %{
          file: Path.absname(file, root),
          line: line(position),
          message: IO.chardata_to_string(message)
        }
  end

  # Before Elixir 1.18 they cannot be asked for. Each version has its own record of a source file,
  # so they are distinguished from its other fields by their shape.
  @spec stored(String.t()) :: [map()]
  defp stored(manifest) do
    {_modules, sources} = Mix.Compilers.Elixir.read_manifest(manifest)

    Enum.flat_map(sources, fn
      {file, record} -> in_record(record, file)
      record -> in_record(record, elem(record, 1))
    end)
  end

  @spec in_record(tuple(), term()) :: [map()]
  defp in_record(record, file) do
    for [_ | _] = field <- Tuple.to_list(record),
        item <- field,
        warning = warning(item, file),
        do: warning
  end

  @spec warning(term(), term()) :: map() | nil
  defp warning(%{message: _message} = diagnostic, _file), do: diagnostic

  defp warning({position, message}, file) when is_integer(position) or is_tuple(position),
    do: %{file: file, position: position, message: message}

  defp warning(_other, _file), do: nil

  @spec line(term()) :: integer()
  defp line({line, _column}) when is_integer(line), do: line
  defp line(line) when is_integer(line), do: line
  defp line(_unknown), do: 0
end
