defmodule Melix.Native.Loader do
  @moduledoc false
  # Loads the NIF, once for each VM: the library that MELIX_NIF names, or else the one that is built.

  alias Melix.{Error, Native}
  alias Melix.Native.Builder

  @doc "Returns bytes that tell this build of the checker from any other."
  @spec load!() :: binary()
  def load! do
    case :persistent_term.get(__MODULE__, nil) do
      build when is_binary(build) -> if Native.loaded?(), do: build, else: load_library!()
      _none -> load_library!()
    end
  end

  @spec load_library!() :: binary()
  defp load_library! do
    {path, build} = library!(System.get_env("MELIX_NIF", ""))

    # An editor reloads modules, and old code that still holds the library would block the new.
    _ = :code.soft_purge(Native)

    case path |> Path.rootname() |> String.to_charlist() |> Native.load() do
      :ok -> :ok
      {:error, {:reload, _text}} -> :ok
      {:error, {_reason, text}} -> Error.abort(not_loaded(path, text))
    end

    :persistent_term.put(__MODULE__, build)
    build
  end

  @spec library!(String.t()) :: {String.t(), binary()}
  defp library!("") do
    path = Builder.library!()
    {path, Path.basename(path)}
  end

  defp library!(prebuilt) do
    extension = Builder.extension()
    path = Path.expand(String.replace_suffix(prebuilt, extension, "") <> extension)

    case File.stat(path, time: :posix) do
      {:ok, stat} ->
        {path, :erlang.term_to_binary({path, stat.size, stat.mtime})}

      {:error, reason} ->
        Error.abort(
          "MELIX_NIF names #{path}: #{:file.format_error(reason)}; " <>
            "name a built library that ends in #{extension}, or unset it to build one"
        )
    end
  end

  @spec not_loaded(String.t(), charlist()) :: String.t()
  defp not_loaded(path, text) do
    "cannot load the checker #{path}: #{text}. If MELIX_NIF names it, use a library built from " <>
      "this version of Melix; otherwise delete the file, and it is built again"
  end
end
