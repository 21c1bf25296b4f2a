defmodule Melix.Signatures do
  @moduledoc false
  # Signature files, which stand in for a library's own specs and types. Each module of a file
  # becomes one binary for the checker.

  alias Melix.Signatures.Reader
  alias Melix.Syntax.Annotations

  @directory Path.expand("../../priv/signatures", __DIR__)
  @files ~c"**/*.exs" |> :filelib.wildcard(to_charlist(@directory)) |> Enum.sort()

  for file <- @files, do: @external_resource(Path.join(@directory, file))

  @bundled Enum.flat_map(@files, fn file ->
             source = File.read!(Path.join(@directory, file))

             Enum.map(
               Reader.modules!(source, "priv/signatures/#{file}"),
               &Annotations.signature/1
             )
           end)

  @doc "The signatures that ship with Melix: of Elixir and OTP, and under `deps/` of libraries."
  @spec bundled() :: [{module(), binary()}]
  def bundled, do: @bundled

  @doc "The signatures in a project's own file. The error is a message for the user."
  @spec read(Path.t()) :: {:ok, [{module(), binary()}]} | {:error, String.t()}
  def read(path) do
    file = IO.chardata_to_string(path)

    with {:ok, source} <- File.read(file), true <- String.valid?(source) do
      {:ok, source |> Reader.modules!(file) |> Enum.map(&Annotations.signature/1)}
    else
      false ->
        {:error, "the signature file #{file} is not UTF-8; save it as UTF-8"}

      {:error, reason} ->
        {:error,
         "cannot read the signature file #{file}: #{:file.format_error(reason)}; correct its path in mix.exs"}
    end
  rescue
    error in CompileError -> {:error, Exception.message(error)}
  end

  @doc false
  @spec __mix_recompile__?() :: boolean()
  def __mix_recompile__?,
    do: Enum.sort(:filelib.wildcard(~c"**/*.exs", to_charlist(@directory))) != @files
end
