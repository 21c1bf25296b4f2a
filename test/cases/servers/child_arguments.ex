# What a supervisor calls to start a child depends on its own options, and on the child's overrides.
defmodule SrvExtra.Table do
  use GenServer
  def start_link(venue, number), do: GenServer.start_link(__MODULE__, {venue, number})
  @impl true
  def init(place), do: {:ok, place}
end

defmodule SrvExtra.Hall do
  use DynamicSupervisor
  alias SrvExtra.Table

  def start_link(venue), do: DynamicSupervisor.start_link(__MODULE__, venue, name: __MODULE__)

  @impl true
  def init(venue), do: DynamicSupervisor.init(strategy: :one_for_one, extra_arguments: [venue])

  def open(number), do: DynamicSupervisor.start_child(__MODULE__, {Table, number})

  def open_once(number) do
    child = %{id: Table, start: {Table, :start_link, [number]}, restart: :temporary}
    DynamicSupervisor.start_child(__MODULE__, child)
  end
end

defmodule SrvOverridden.Pump do
  use GenServer
  def start_link(side, rate), do: GenServer.start_link(__MODULE__, {side, rate})
  @impl true
  def init(settings), do: {:ok, settings}
end

defmodule SrvOverridden.Station do
  alias SrvOverridden.Pump

  def start_link do
    left = Supervisor.child_spec(Pump, id: :left, start: {Pump, :start_link, [:left, 3]})
    Supervisor.start_link([left], strategy: :one_for_one)
  end
end

defmodule SrvRoot.Root do
  use Supervisor

  def start_link, do: Supervisor.start_link(__MODULE__, :none)
  def init(:none), do: Supervisor.init([], strategy: :one_for_one)
end

defmodule SrvRoot do
  use Application

  def start(_type, _arguments), do: SrvRoot.Root.start_link()

  def main, do: with({:ok, root} <- start(:normal, []), do: Supervisor.stop(root))
end

defmodule SrvExtra.Elsewhere do
  alias SrvExtra.{Hall, Table}

  def open(number), do: DynamicSupervisor.start_child(Hall, {Table, number})
  def named(number), do: DynamicSupervisor.start_child(Hall, Supervisor.child_spec({Table, number}, id: number))
  def too_many, do: DynamicSupervisor.start_child(Hall, %{id: 1, start: {Table, :start_link, [1, 2, 3]}}) # expect: undefined-function
end

defmodule SrvExtra.Booth do
  def child_spec(number), do: %{id: number, start: {__MODULE__, :start_link, [number]}}
  def start_link(_venue, _number), do: :ignore
end

defmodule SrvExtra.NoExtras do
  use DynamicSupervisor

  @impl true
  def init(_argument), do: DynamicSupervisor.init(strategy: :one_for_one)

  def open(number), do: DynamicSupervisor.start_child(__MODULE__, {SrvExtra.Table, number}) # expect: undefined-function
end

defmodule SrvExtra.Static do
  def booth, do: Supervisor.start_link([{SrvExtra.Booth, 1}], strategy: :one_for_one) # expect: undefined-function
  def renamed, do: Supervisor.child_spec(SrvOverridden.Pump, id: :right) # expect: undefined-function
  def root, do: Supervisor.start_link([SrvRoot.Root], strategy: :one_for_one) # expect: undefined-function
end
