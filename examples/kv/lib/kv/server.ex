defmodule KV.Server do
  @moduledoc "The process behind `KV`."
  use GenServer
  use Melix

  alias KV.{Pipeline, Step, Store}

  @param init_arg :: %{adapter: behaviour(Store), steps: [Pipeline.step()]}
  @param request ::
           {:fetch, Store.key()}
           | {:put, Store.key(), Store.value()}
           | {:migrate, behaviour(Store)}
           | :keys
  @param reply :: {:ok, Store.value()} | :error | :ok | {:error, Step.reason()} | [Store.key()]
  @param message :: {:delete, Store.key()}
  @opaque state :: %{store: {m :: behaviour(Store), m.t}, steps: [Pipeline.step()]}

  @spec start_link(init_arg) :: GenServer.on_start()
  def start_link(config), do: GenServer.start_link(__MODULE__, config, name: __MODULE__)

  @impl true
  def init(%{adapter: adapter, steps: steps}) do
    {:ok, %{store: {adapter, adapter.new()}, steps: steps}}
  end

  @impl true
  @spec handle_call({:fetch, Store.key()}, GenServer.from(), state) ::
          {:reply, {:ok, Store.value()} | :error, state}
  @spec handle_call({:put, Store.key(), Store.value()}, GenServer.from(), state) ::
          {:reply, :ok | {:error, Step.reason()}, state}
  @spec handle_call({:migrate, behaviour(Store)}, GenServer.from(), state) :: {:reply, :ok, state}
  @spec handle_call(:keys, GenServer.from(), state) :: {:reply, [Store.key()], state}
  def handle_call({:fetch, key}, _from, %{store: {adapter, data}} = state) do
    {:reply, adapter.fetch(data, key), state}
  end

  def handle_call({:put, key, value}, _from, %{store: {adapter, data}} = state) do
    case Pipeline.run(state.steps, value) do
      {:ok, value} -> {:reply, :ok, %{state | store: {adapter, adapter.put(data, key, value)}}}
      {:error, reason} -> {:reply, {:error, reason}, state}
    end
  end

  def handle_call({:migrate, target}, _from, %{store: {adapter, data}} = state) do
    {:reply, :ok, %{state | store: {target, Store.copy(adapter, data, target)}}}
  end

  def handle_call(:keys, _from, %{store: {adapter, data}} = state) do
    {:reply, Enum.map(adapter.entries(data), fn {key, _value} -> key end), state}
  end

  @impl true
  def handle_cast({:delete, key}, %{store: {adapter, data}} = state) do
    {:noreply, %{state | store: {adapter, adapter.delete(data, key)}}}
  end
end
