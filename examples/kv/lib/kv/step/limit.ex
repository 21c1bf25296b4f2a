defmodule KV.Step.Limit do
  @moduledoc "Refuses a value of more than `:bytes` bytes."
  use Melix

  @behaviour KV.Step
  @opaque options :: pos_integer()

  @impl true
  def init(options) do
    case Keyword.get(options, :bytes) do
      bytes when is_integer(bytes) and bytes > 0 -> bytes
      _other -> raise ArgumentError, "KV.Step.Limit needs a positive number of :bytes"
    end
  end

  @impl true
  def call(value, bytes) when byte_size(value) > bytes, do: {:error, :too_long}
  def call(value, _bytes), do: {:ok, value}
end
