# A supervisor's child names a module that is there, with the function that starts it.
defmodule SrvChildren do
  defmodule Worker do
    use GenServer
    def start_link(arg), do: GenServer.start_link(__MODULE__, arg)
    @impl true
    def init(arg), do: {:ok, arg}
  end

  defmodule TakesNothing do
    use GenServer
    def start_link, do: GenServer.start_link(__MODULE__, nil)
    @impl true
    def init(arg), do: {:ok, arg}
  end

  defmodule Plain do
    def start_link(_arg), do: :ignore
  end

  defmodule OwnSpec do
    def child_spec(arg), do: %{id: __MODULE__, start: {__MODULE__, :start_link, [arg, []]}} # expect: undefined-function
    def start_link(_arg), do: :ignore
  end

  defmodule Tree do
    def fine(role) do
      optional = if role, do: [Other.Library], else: []
      by_map = %{id: 1, start: {TakesNothing, :start_link, []}}
      Supervisor.start_link([Worker, {Worker, 1}, {Task, fn -> :ok end}, OwnSpec, by_map] ++ optional, strategy: :one_for_one)
    end

    def several do
      children = [
        Worker,
        Plain, # expect: undefined-function
        {TakesNothing, []}, # expect: undefined-function
        {SrvChildren.Misspelt, name: :x} # expect: undefined-function
      ]

      Supervisor.init(children, strategy: :one_for_one)
    end

    def by_role(role), do: Supervisor.start_link([Worker] ++ extra(role), strategy: :one_for_one) # expect: undefined-function
    def later(sup), do: DynamicSupervisor.start_child(sup, {Plain, 1}) # expect: undefined-function
    def renamed, do: Supervisor.child_spec({Plain, 1}, id: 2) # expect: undefined-function

    defp extra("none"), do: []
    defp extra(_role), do: [SrvChildren.Removed]
  end

  defmodule Careful do
    def start do
      children = Enum.filter([Worker, SrvChildren.Optional], &Code.ensure_loaded?/1)
      Supervisor.start_link(children, strategy: :one_for_one)
    end
  end
end

defmodule SrvChildren.Unaliased do
  def start do
    children = [
      Worker, # expect: undefined-function
      Elsewhere.NotBuiltHere
    ]

    Supervisor.start_link(children, strategy: :one_for_one)
  end
end
