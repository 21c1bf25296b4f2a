defmodule Melix.Native.Sources do
  @moduledoc false
  # The Rust sources of the NIF. Mix watches them, so a check learns their digest at no cost.

  @root Path.expand("../../..", __DIR__)

  # Globbed from inside the directory, whose own name may hold wildcard characters.
  files =
    ~w(.cargo/config.toml Cargo.{toml,lock} native/*/{Cargo.toml,build.rs} native/*/src/**/*.rs native/*/examples/*.ex)c
    |> Enum.flat_map(&:filelib.wildcard(&1, String.to_charlist(@root)))
    |> Enum.map(&List.to_string/1)
    |> Enum.sort()

  for file <- files, do: @external_resource(Path.join(@root, file))

  @digest files
          |> Enum.map(&[&1, :erlang.md5(File.read!(Path.join(@root, &1)))])
          |> :erlang.md5()
          |> Base.encode16(case: :lower)

  @spec digest() :: String.t()
  def digest, do: @digest

  @doc "The Cargo workspace. A project may have been moved since Melix was compiled in it."
  @spec root() :: String.t()
  def root do
    if File.dir?(@root),
      do: @root,
      else: Path.expand(Map.get(Mix.Project.deps_paths(), :melix, "."))
  end
end
