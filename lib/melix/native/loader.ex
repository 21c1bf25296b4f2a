defmodule Melix.Native.Loader do
  @moduledoc false
  # Loads the NIF, once for each VM: the library that MELIX_NIF names, else the package's own for this
  # system, else one that is built here.

  alias Melix.{Error, Native}
  alias Melix.Native.{Builder, Library}

  @doc "Returns bytes that distinguish this build of the checker from any other."
  @spec load!() :: binary()
  def load! do
    case :persistent_term.get(__MODULE__, nil) do
      build when is_binary(build) -> if Native.loaded?(), do: build, else: load_library!()
      _none -> load_library!()
    end
  end

  @spec load_library!() :: binary()
  defp load_library! do
    build =
      case System.get_env("MELIX_NIF", "") do
        "" -> load_packaged() || load_built!()
        named -> load_named!(named)
      end

    :persistent_term.put(__MODULE__, build)
    build
  end

  # It may be there and not load, as where the C library is older than the one it was built with.
  @spec load_packaged() :: binary() | nil
  defp load_packaged do
    path = Library.packaged()

    case File.regular?(path) && load(path) do
      false ->
        nil

      :ok ->
        Path.basename(path)

      {:error, text} ->
        if !Library.cached(), do: IO.puts(:stderr, "melix: note: cannot load #{path}: #{text}")
        nil
    end
  end

  @spec load_built!() :: binary()
  defp load_built! do
    path = Builder.library!()
    load!(path)
    Path.basename(path)
  end

  @spec load_named!(String.t()) :: binary()
  defp load_named!(named) do
    extension = Library.extension()
    path = Path.expand(String.replace_suffix(named, extension, "") <> extension)

    case File.stat(path, time: :posix) do
      {:ok, stat} ->
        load!(path)
        :erlang.term_to_binary({path, stat.size, stat.mtime})

      {:error, reason} ->
        Error.abort(
          "MELIX_NIF names #{path}: #{:file.format_error(reason)}; " <>
            "name a built library that ends in #{extension}, or unset it to build one"
        )
    end
  end

  @spec load!(String.t()) :: :ok
  defp load!(path),
    do: with({:error, text} <- load(path), do: Error.abort(not_loaded(path, text)))

  @spec load(String.t()) :: :ok | {:error, charlist()}
  defp load(path) do
    # An editor reloads modules, and old code that still holds the library would block the new.
    _ = :code.soft_purge(Native)

    case path |> Path.rootname() |> String.to_charlist() |> Native.load() do
      :ok -> :ok
      {:error, {:reload, _text}} -> :ok
      {:error, {_reason, text}} -> {:error, text}
    end
  end

  @spec not_loaded(String.t(), charlist()) :: String.t()
  defp not_loaded(path, text) do
    "cannot load the checker #{path}: #{text}. If MELIX_NIF names it, use a library built from " <>
      "this version of Melix; otherwise delete the file, and it is built again"
  end
end
