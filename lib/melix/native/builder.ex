defmodule Melix.Native.Builder do
  @moduledoc false
  # Builds the NIF with cargo.

  alias Melix.{AtomicFile, Error}
  alias Melix.Native.{Library, Sources}

  # A musl toolchain links statically unless it is configured not to, and then makes no shared library.
  # For any other it is the default.
  @dynamic_linking "-Ctarget-feature=-crt-static"

  @doc "The path of the library that was built on this machine. It is built first if need be."
  @spec library!() :: String.t()
  def library!, do: Library.cached() || build!()

  @spec build!() :: String.t()
  defp build! do
    cargo = System.find_executable("cargo") || Error.abort(no_cargo())
    {target, lifetime} = target_directory!()
    IO.puts(:stderr, "Building Melix's checker with cargo. This is done once for each version.")

    arguments =
      ~w(build --release --locked --package melix-nif --message-format=json-render-diagnostics) ++
        ["--target-dir", target, "--config"] ++
        [~s|target.'cfg(target_env="musl")'.rustflags=["#{@dynamic_linking}"]|]

    # Cargo shows its progress on standard error, and reports what it made on standard output.
    {messages, status} = System.cmd(cargo, arguments, cd: Sources.root(), env: environment())

    # Cargo locks its target directory, so a second run has waited for the first to store its work.
    library = Library.cached() || Library.store!(artifact!(messages, status))
    _ = if lifetime == :temporary, do: File.rm_rf(target)
    library
  end

  # Melix's own directory may be read-only, so it is used only where cargo has already worked.
  # Cargo distinguishes sources by their times, so two copies of Melix must not share a directory.
  @spec target_directory!() :: {String.t(), :kept | :temporary}
  defp target_directory! do
    chosen = System.get_env("CARGO_TARGET_DIR", "")
    own = Path.join(Sources.root(), "target")
    cached = Enum.map(Library.cache_directories(), &Path.join(&1, "build-#{Sources.digest()}"))

    cond do
      chosen != "" -> {Path.expand("melix-#{:erlang.phash2(Sources.root())}", chosen), :kept}
      File.dir?(Path.join(own, "release")) and writable?(own) -> {own, :kept}
      directory = Enum.find(cached, &writable?/1) -> {directory, :temporary}
      true -> Error.abort("cannot build the checker; set MELIX_CACHE_DIR to a writable directory")
    end
  end

  @spec writable?(String.t()) :: boolean()
  defp writable?(directory), do: AtomicFile.write(Path.join(directory, ".melix"), "") == :ok

  # Flags in the environment replace those of cargo's configuration.
  @spec environment() :: [{String.t(), String.t() | nil}]
  defp environment do
    flags =
      for {name, separator} <- [{"RUSTFLAGS", " "}, {"CARGO_ENCODED_RUSTFLAGS", "\x1F"}],
          value = System.get_env(name),
          do: {name, String.trim_leading(value <> separator <> @dynamic_linking, separator)}

    [{"CARGO_BUILD_TARGET", nil} | flags]
  end

  @spec artifact!(String.t(), non_neg_integer()) :: binary()
  defp artifact!(messages, 0) do
    # Elixir 1.14 reads no JSON, but a path in it is escaped as in an Elixir string.
    paths =
      for [quoted] <- Regex.scan(~r/"(?:[^"\\]|\\.)*"/, messages),
          path = Macro.unescape_string(binary_part(quoted, 1, byte_size(quoted) - 2)),
          Path.basename(path) in ~w(libmelix_nif.so libmelix_nif.dylib melix_nif.dll),
          do: path

    path = List.first(paths) || Error.abort(no_artifact())

    case File.read(path) do
      {:ok, contents} -> contents
      {:error, reason} -> Error.abort_file("read", path, reason)
    end
  end

  defp artifact!(_messages, status), do: Error.abort(build_failed(status))

  @spec no_cargo() :: String.t()
  defp no_cargo do
    "this copy of Melix has no checker for #{Library.system()}, and cargo, which builds one, is " <>
      "not on the PATH. Install Rust 1.91 or later (https://rustup.rs) and a C compiler, or set " <>
      "MELIX_NIF to a prebuilt library"
  end

  @spec no_artifact() :: String.t()
  defp no_artifact do
    "cargo made no shared library of Melix's checker. If its configuration sets `build.target`, " <>
      "that must be this machine. Or set MELIX_NIF to a prebuilt library"
  end

  @spec build_failed(non_neg_integer()) :: String.t()
  defp build_failed(status) do
    "cargo could not build Melix's checker (exit status #{status}); its output is above. It needs " <>
      "Rust 1.91 or later, a C compiler and crates.io. Or set MELIX_NIF to a prebuilt library"
  end
end
