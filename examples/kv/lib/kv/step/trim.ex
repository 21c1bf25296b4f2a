defmodule KV.Step.Trim do
  @moduledoc "Removes the white space around a value, and refuses one that has nothing else."
  use Melix

  @behaviour KV.Step
  @opaque options :: nil

  @impl true
  def init(_options), do: nil

  @impl true
  def call(value, nil) do
    case String.trim(value) do
      "" -> {:error, :blank}
      trimmed -> {:ok, trimmed}
    end
  end
end
