defmodule Legacy do
  @spec status() :: :ok
  def status, do: "é \"ok\""

  @spec size(atom()) :: integer()
  def size(:small), do: :one
  def size(_other), do: :many

  @spec name() :: atom()
  # melix:ignore bad-return: old clients still expect the string
  def name, do: "legacy"
end

defmodule Legacy.Plugin do
  @behaviour Shelf.Plugin
  def init(options), do: options
end
