defmodule Melix.Check.Manifest do
  @moduledoc false
  # The cache on disk: the driver's bytes, the findings that have been pinned, and the last outcome.
  # One that is damaged, or from another Melix, Elixir or OTP, reads as empty.

  alias Melix.AtomicFile
  alias Melix.Check.{Outcome, Pins}
  alias Melix.Native.Loader

  @type t :: %{cache: binary(), pins: Pins.t(), last: Outcome.kept() | nil}

  # An outcome also rests on Elixir code and signature files, which the NIF's digest does not cover.
  @root Path.expand("../../..", __DIR__)
  sources =
    for file <- :filelib.wildcard(~c"lib/**/*.ex", String.to_charlist(@root)),
        do: Path.join(@root, file)

  for file <- sources, do: @external_resource(file)
  signatures = for {_module, bytes} <- Melix.Signatures.bundled(), do: bytes
  @digest :erlang.md5([signatures | Enum.map(sources, &File.read!/1)])

  @spec empty() :: t()
  def empty, do: %{cache: "", pins: %{}, last: nil}

  @spec read(String.t() | nil) :: t()
  def read(nil), do: empty()

  def read(path) do
    versions = versions()

    with {:ok, <<^versions::binary-size(16), checksum::32, body::binary>>} <- File.read(path),
         ^checksum <- :erlang.crc32(body),
         %{cache: cache, pins: pins, last: last} <- :erlang.binary_to_term(body) do
      %{cache: cache, pins: pins, last: last}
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
    :erlang.md5([@digest, Loader.load!(), System.version(), runtime])
  end
end
