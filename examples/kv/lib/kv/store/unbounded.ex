defmodule KV.Store.Unbounded do
  @moduledoc "Keeps every entry, in a map."
  use Melix

  @behaviour KV.Store
  @opaque t :: %{optional(key) => value}

  @impl true
  def new, do: %{}

  @impl true
  def fetch(map, key), do: Map.fetch(map, key)

  @impl true
  def put(map, key, value), do: Map.put(map, key, value)

  @impl true
  def delete(map, key), do: Map.delete(map, key)

  @impl true
  def entries(map), do: map |> Map.to_list() |> Enum.sort()
end
