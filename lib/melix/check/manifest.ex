defmodule Melix.Check.Manifest do
  @moduledoc false
  # The cache on disk: the driver's bytes, and the findings that have been pinned. One that is
  # damaged, or from another Melix, Elixir or OTP, reads as empty.

  alias Melix.AtomicFile
  alias Melix.Check.Pins
  alias Melix.Native.Loader

  @type t :: {cache :: binary(), Pins.t()}

  # Pins are made by Elixir code, which the digest of the NIF does not cover.
  @lib Path.expand("../..", __DIR__)
  sources =
    for file <- :filelib.wildcard(~c"**/*.ex", String.to_charlist(@lib)),
        do: Path.join(@lib, file)

  for file <- sources, do: @external_resource(file)
  @lib_digest sources |> Enum.map(&File.read!/1) |> :erlang.md5()

  @spec empty() :: t()
  def empty, do: {"", %{}}

  @spec read(String.t() | nil) :: t()
  def read(nil), do: empty()

  def read(path) do
    versions = versions()

    with {:ok, <<^versions::binary-size(16), checksum::32, body::binary>>} <- File.read(path),
         ^checksum <- :erlang.crc32(body),
         {cache, %{} = pins} when is_binary(cache) <- :erlang.binary_to_term(body) do
      {cache, pins}
    else
      _unusable -> empty()
    end
  rescue
    ArgumentError -> empty()
  end

  @doc "A cache that cannot be written costs time, and fails nothing."
  @spec write(String.t() | nil, t()) :: :ok
  def write(nil, _contents), do: :ok

  def write(path, contents) do
    body = :erlang.term_to_binary(contents)
    _ = AtomicFile.write(path, [versions(), <<:erlang.crc32(body)::32>>, body])
    :ok
  end

  @spec versions() :: binary()
  defp versions do
    runtime = List.to_string(:erlang.system_info(:version))
    :erlang.md5([@lib_digest, Loader.load!(), System.version(), runtime])
  end
end
