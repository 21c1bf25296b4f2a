defmodule KV do
  @moduledoc "A key-value server. Each value passes through a pipeline before it is stored."
  use Melix

  alias KV.{Server, Step, Store}

  @spec fetch(Store.key()) :: {:ok, Store.value()} | :error
  def fetch(key), do: GenServer.call(Server, {:fetch, key})

  @spec put(Store.key(), Store.value()) :: :ok | {:error, Step.reason()}
  def put(key, value), do: GenServer.call(Server, {:put, key, value})

  @spec keys() :: [Store.key()]
  def keys, do: GenServer.call(Server, :keys)

  @spec delete(Store.key()) :: :ok
  def delete(key), do: GenServer.cast(Server, {:delete, key})

  @doc "Moves every entry to a new store."
  @spec migrate(behaviour(Store)) :: :ok
  def migrate(adapter), do: GenServer.call(Server, {:migrate, adapter})
end
