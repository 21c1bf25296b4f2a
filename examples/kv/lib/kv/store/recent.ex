defmodule KV.Store.Recent do
  @moduledoc "Keeps the three entries that were written last, in a list."
  use Melix

  @behaviour KV.Store
  @opaque t :: [{key, value}]

  @capacity 3

  @impl true
  def new, do: []

  @impl true
  def fetch(entries, key) do
    case List.keyfind(entries, key, 0) do
      {_key, value} -> {:ok, value}
      nil -> :error
    end
  end

  @impl true
  def put(entries, key, value), do: Enum.take([{key, value} | delete(entries, key)], @capacity)

  @impl true
  def delete(entries, key), do: List.keydelete(entries, key, 0)

  @impl true
  def entries(entries), do: Enum.reverse(entries)
end
