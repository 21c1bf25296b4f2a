defmodule Melix.Paths do
  @moduledoc false
  # Compares paths that may be spelt through symbolic links.

  # As many as Linux follows, so that a circle of links ends.
  @max_links 40

  @doc "The absolute path as it was written, and with its links resolved if it has any."
  @spec spellings(String.t()) :: [String.t()]
  def spellings(path),
    do: Enum.uniq([Path.expand(path), resolve(Path.split(Path.absname(path)), "", @max_links)])

  @doc "Whether the file is one of the paths, or is inside one. Those come from `spellings/1`."
  @spec under?(String.t(), [String.t()]) :: boolean()
  def under?(file, paths) do
    Enum.any?(spellings(file), fn spelling ->
      Enum.any?(paths, &List.starts_with?(Path.split(spelling), Path.split(&1)))
    end)
  end

  @spec resolve([String.t()], String.t(), integer()) :: String.t()
  defp resolve([], resolved, _links), do: resolved

  defp resolve([name | rest], resolved, links) do
    path = Path.expand(name, resolved)

    case File.read_link(path) do
      {:ok, target} when links > 0 -> resolve(Path.split(target) ++ rest, resolved, links - 1)
      _no_link -> resolve(rest, path, links)
    end
  end
end
