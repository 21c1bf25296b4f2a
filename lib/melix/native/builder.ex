defmodule Melix.Native.Builder do
  @moduledoc false
  # Builds the NIF with cargo, and keeps it under the digest of its sources, so that all of a user's
  # projects and Elixir versions share one build.

  alias Melix.{AtomicFile, Error}
  alias Melix.Native.Sources

  @kept_builds 8

  @doc "The path of the library, which is built first if need be."
  @spec library!() :: String.t()
  def library! do
    Enum.find(places(), &File.regular?/1) || install!(build!())
  end

  @doc "The extension that `:erlang.load_nif/2` adds."
  @spec extension() :: String.t()
  def extension, do: if(match?({:win32, _}, :os.type()), do: ".dll", else: ".so")

  # The second serves a user whose home cannot be written.
  @spec places() :: [String.t()]
  defp places, do: Enum.map([shared_directory(), own_directory()], &Path.join(&1, name()))

  @spec shared_directory() :: String.t()
  defp shared_directory do
    case {System.get_env("MELIX_CACHE_DIR", ""), System.user_home()} do
      {"", nil} -> own_directory()
      {"", _home} -> IO.chardata_to_string(:filename.basedir(:user_cache, "melix"))
      {directory, _home} -> Path.expand(directory)
    end
  end

  @spec own_directory() :: String.t()
  defp own_directory, do: Path.join(Sources.root(), "target/melix")

  @spec name() :: String.t()
  defp name do
    system = List.to_string(:erlang.system_info(:system_architecture))
    "melix-#{system}-#{Sources.digest()}#{extension()}"
  end

  # Cargo locks its target directory, so a second run waits for the first and finds the work done.
  @spec build!() :: String.t()
  defp build! do
    cargo = System.find_executable("cargo") || Error.abort(no_cargo())
    root = Sources.root()
    target = Path.join(root, "target")
    IO.puts(:stderr, "Building Melix's checker with cargo. This is done once for each version.")

    arguments = ~w(build --release --locked --package melix-nif --target-dir) ++ [target]
    options = [cd: root, stderr_to_stdout: true, into: IO.stream(:stderr, :line)]

    case System.cmd(cargo, arguments, [env: [{"CARGO_BUILD_TARGET", nil}]] ++ options) do
      {_output, 0} -> Path.join([target, "release", artifact()])
      {_output, status} -> Error.abort(build_failed(status))
    end
  end

  @spec artifact() :: String.t()
  defp artifact do
    case :os.type() do
      {:win32, _name} -> "melix_nif.dll"
      {:unix, :darwin} -> "libmelix_nif.dylib"
      {:unix, _name} -> "libmelix_nif.so"
    end
  end

  # A rename leaves the old file whole for any VM that has it loaded.
  @spec install!(String.t()) :: String.t()
  defp install!(artifact) do
    contents = File.read!(artifact)

    Enum.find(places(), fn path ->
      remove_old_builds(Path.dirname(path))
      AtomicFile.write(path, contents) == :ok
    end) || Error.abort("cannot store the checker; set MELIX_CACHE_DIR to a writable directory")
  end

  @spec remove_old_builds(String.t()) :: :ok
  defp remove_old_builds(directory) do
    ~c"melix-*-#{String.duplicate("?", 32)}#{extension()}"
    |> :filelib.wildcard(String.to_charlist(directory))
    |> Enum.map(&Path.join(directory, &1))
    |> Enum.sort_by(&:filelib.last_modified/1, :desc)
    |> Enum.drop(@kept_builds - 1)
    |> Enum.each(&File.rm/1)
  end

  @spec no_cargo() :: String.t()
  defp no_cargo do
    "Melix builds its checker with cargo, which is not on the PATH. Install Rust 1.91 or later " <>
      "(https://rustup.rs) and a C compiler, or set MELIX_NIF to a prebuilt library"
  end

  @spec build_failed(non_neg_integer()) :: String.t()
  defp build_failed(status) do
    "cargo could not build Melix's checker (exit status #{status}); its output is above. It needs " <>
      "Rust 1.91 or later, a C compiler and crates.io. Or set MELIX_NIF to a prebuilt library"
  end
end
