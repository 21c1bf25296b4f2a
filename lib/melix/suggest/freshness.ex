defmodule Melix.Suggest.Freshness do
  @moduledoc false
  # Checks whether a source file is still the one that was compiled.
  #
  # Mix keeps a digest of each source in its manifest, whose layout is private and differs between
  # releases. So the digest is looked for anywhere in it.

  alias Melix.Project

  @type t :: %{manifest: binary(), mtime: integer(), has_digests?: boolean()}

  @spec of(Project.t()) :: t()
  def of(%Project{} = project) do
    path = Path.join(Path.dirname(project.manifest || "."), "compile.elixir")
    manifest = read_manifest(path)
    sources = Mix.Utils.extract_files(project.source_paths, [:ex])
    known? = &with({:ok, source} <- File.read(&1), do: holds_digest?(manifest, source))

    %{
      manifest: manifest,
      mtime: mtime(path),
      has_digests?: Enum.any?(sources, &(known?.(&1) == true))
    }
  end

  @doc "Under a Mix whose digests are of another kind, the times of the files decide."
  @spec compiled?([t()], String.t(), String.t()) :: boolean()
  def compiled?(builds, file, source) do
    Enum.any?(builds, &holds_digest?(&1.manifest, source)) or
      Enum.all?(builds, &(not &1.has_digests? and mtime(file) < &1.mtime))
  end

  @spec read_manifest(String.t()) :: binary()
  defp read_manifest(path) do
    path |> File.read!() |> :erlang.binary_to_term() |> :erlang.term_to_binary()
  rescue
    _unreadable in [File.Error, ArgumentError] -> ""
  end

  @spec holds_digest?(binary(), binary()) :: boolean()
  defp holds_digest?(manifest, source),
    do: String.contains?(manifest, [:erlang.md5(source) | blake2(source)])

  # `:crypto` may be absent, or built without these. Mix then falls back on MD5 too.
  @spec blake2(binary()) :: [binary()]
  defp blake2(source) do
    for kind <- [:blake2b, :blake2s], do: apply(:crypto, :hash, [kind, source])
  rescue
    _unsupported -> []
  end

  @spec mtime(String.t()) :: integer()
  defp mtime(path) do
    case File.stat(path, time: :posix) do
      {:ok, %File.Stat{mtime: mtime}} when is_integer(mtime) -> mtime
      _absent -> 0
    end
  end
end
