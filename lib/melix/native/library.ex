defmodule Melix.Native.Library do
  @moduledoc false
  # Where the NIF's library is kept: in the package, or in a cache that all of a user's projects and
  # Elixir versions share. Its name holds the system that it runs on and the digest of its sources.

  alias Melix.{AtomicFile, Error}
  alias Melix.Native.Sources

  @kept_builds 8

  @doc "Where a package made by `scripts/package` has it."
  @spec packaged(String.t(), String.t()) :: String.t()
  def packaged(root \\ Sources.root(), system \\ system()),
    do: Path.join([root, "prebuilt", name(system)])

  @doc "The one that was built on this machine, if any."
  @spec cached() :: String.t() | nil
  def cached, do: Enum.find(places(), &File.regular?/1)

  @doc "Keeps a copy of what cargo built. A rename leaves an old file whole for a VM that has it loaded."
  @spec store!(binary()) :: String.t()
  def store!(contents) do
    Enum.find(places(), fn path ->
      remove_old_builds(Path.dirname(path))
      AtomicFile.write(path, contents) == :ok
    end) || Error.abort("cannot store the checker; set MELIX_CACHE_DIR to a writable directory")
  end

  @doc "The second serves a user whose home cannot be written."
  @spec cache_directories() :: [String.t()]
  def cache_directories do
    own = Path.join(Sources.root(), "target/melix")

    case {System.get_env("MELIX_CACHE_DIR", ""), System.user_home()} do
      {"", nil} -> [own]
      {"", _home} -> [IO.chardata_to_string(:filename.basedir(:user_cache, "melix")), own]
      {directory, _home} -> [Path.expand(directory), own]
    end
  end

  @doc "This machine, as in `x86_64-linux-gnu`."
  @spec system() :: String.t()
  def system, do: system(List.to_string(:erlang.system_info(:system_architecture)))

  @doc "One name for a system that the VM and Rust each spell in several ways."
  @spec system(String.t()) :: String.t()
  def system("win32"), do: "x86_64-windows"

  def system(triple) do
    cond do
      triple =~ "darwin" -> cpu(triple) <> "-macos"
      triple =~ "windows" -> cpu(triple) <> "-windows"
      triple =~ "linux-musl" -> cpu(triple) <> "-linux-musl"
      String.ends_with?(triple, ["linux", "linux-gnu"]) -> cpu(triple) <> "-linux-gnu"
      true -> triple
    end
  end

  @doc "The extension that `:erlang.load_nif/2` adds."
  @spec extension(String.t()) :: String.t()
  def extension(system \\ system()), do: if(system =~ "windows", do: ".dll", else: ".so")

  @spec cpu(String.t()) :: String.t()
  defp cpu("amd64-" <> _rest), do: "x86_64"
  defp cpu("arm64-" <> _rest), do: "aarch64"
  defp cpu("arm-apple-" <> _rest), do: "aarch64"
  defp cpu(triple), do: hd(String.split(triple, "-"))

  @spec name(String.t()) :: String.t()
  defp name(system), do: "melix-#{system}-#{Sources.digest()}#{extension(system)}"

  @spec places() :: [String.t()]
  defp places, do: Enum.map(cache_directories(), &Path.join(&1, name(system())))

  @spec remove_old_builds(String.t()) :: :ok
  defp remove_old_builds(directory) do
    ~c"melix-*-#{String.duplicate("?", 32)}#{extension()}"
    |> :filelib.wildcard(String.to_charlist(directory))
    |> Enum.map(&Path.join(directory, &1))
    |> Enum.sort_by(&:filelib.last_modified/1, :desc)
    |> Enum.drop(@kept_builds - 1)
    |> Enum.each(&File.rm/1)
  end
end
