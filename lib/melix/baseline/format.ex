defmodule Melix.Baseline.Format do
  @moduledoc false
  # The baseline's file: a version, then one sorted line for each finding. A line is an Elixir tuple
  # of strings, which is parsed and never run.

  alias Melix.{AtomicFile, Error}

  @version "1"

  @type entry ::
          {file :: String.t(), module :: String.t(), function :: String.t(), code :: String.t(),
           message :: String.t()}

  @spec write!(String.t(), [entry()]) :: :ok
  def write!(path, entries) do
    header = """
    # Findings that Melix holds back. Written by `mix melix.check --write-baseline`.
    # {file, module, function, code, message}
    version #{@version}
    """

    case AtomicFile.write(path, [header | Enum.map(Enum.sort(entries), &[line(&1), ?\n])]) do
      :ok -> :ok
      {:error, reason} -> Error.abort_file("write", path, reason)
    end
  end

  @spec line(entry()) :: String.t()
  def line(entry), do: inspect(entry, binaries: :as_strings, printable_limit: :infinity)

  @spec read!(String.t()) :: [entry()]
  def read!(path) do
    case path |> text!() |> numbered_lines() do
      [{"version " <> @version, _number} | lines] ->
        Enum.map(lines, &entry!(&1, path))

      [{"version " <> other, number} | _lines] ->
        damaged(path, number, "it has version #{other} and this Melix reads #{@version}")

      [{text, number} | _lines] ->
        damaged(path, number, fault(text, "expected `version #{@version}`"))

      [] ->
        damaged(path, 1, "expected `version #{@version}`")
    end
  end

  @spec text!(String.t()) :: binary()
  defp text!(path) do
    case File.read(path) do
      {:ok, bytes} -> decode(bytes)
      {:error, reason} -> Error.abort_file("read", path, reason)
    end
  end

  # What cannot be decoded is kept as it is, to be refused with its line.
  @spec decode(binary()) :: binary()
  defp decode(bytes) do
    with {encoding, size} when size > 0 <- :unicode.bom_to_encoding(bytes),
         body = binary_part(bytes, size, byte_size(bytes) - size),
         text when is_binary(text) <- :unicode.characters_to_binary(body, encoding) do
      text
    else
      _other -> bytes
    end
  end

  @spec numbered_lines(binary()) :: [{binary(), integer()}]
  defp numbered_lines(text) do
    for {line, number} <- text |> String.split(["\r\n", "\n", "\r"]) |> Enum.with_index(1),
        line = String.trim(line),
        line != "" and not String.starts_with?(line, "#"),
        do: {line, number}
  end

  @spec entry!({binary(), integer()}, String.t()) :: entry()
  defp entry!({text, number}, path) do
    case String.valid?(text) && Code.string_to_quoted(text, existing_atoms_only: true) do
      {:ok, {:{}, _meta, [file, module, function, code, message]}}
      when is_binary(file) and is_binary(module) and is_binary(function) and is_binary(code) and
             is_binary(message) ->
        {file, module, function, code, message}

      _other ->
        damaged(path, number, fault(text, "expected {file, module, function, code, message}"))
    end
  end

  @spec fault(binary(), String.t()) :: String.t()
  defp fault(text, otherwise) do
    cond do
      String.starts_with?(text, ~w(<<<<<<< ======= >>>>>>> |||||||)) -> "it has a merge conflict"
      not String.valid?(text) or String.contains?(text, "\0") -> "it is not UTF-8"
      true -> otherwise
    end
  end

  @spec damaged(String.t(), integer(), String.t()) :: no_return()
  defp damaged(path, number, fault) do
    Error.abort(
      "#{Path.relative_to_cwd(path)}:#{number}: cannot read the baseline: #{fault}. Fix that " <>
        "line, or delete the file and run `mix melix.check --write-baseline`"
    )
  end
end
