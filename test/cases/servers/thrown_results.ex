# A server takes a thrown value as the callback's result, state and all.
defmodule SrvThrown.Till do
  use GenServer
  @impl true
  def init(_argument), do: {:ok, %{cash: 10}}

  @impl true
  def handle_call({:pay, sum}, _from, till) do
    if sum > till.cash, do: throw({:reply, :short, Map.put(till, :owed, sum)})
    {:reply, :paid, %{till | cash: till.cash - sum}}
  end

  def handle_call(:owed, _from, till), do: {:reply, till.owed, till}

  def pay(sum) do
    case GenServer.call(__MODULE__, {:pay, sum}) do
      :paid -> :ok
      :short -> :error
    end
  end

  def refund(sum), do: GenServer.call(__MODULE__, {:refund, sum}) # expect: bad-argument
end

defmodule SrvThrown.NoResult do
  use GenServer
  @impl true
  def init(_argument), do: {:ok, %{cash: 10}}

  @impl true
  def handle_call(:close, _from, _till), do: throw(:closed)
  def handle_call(:owed, _from, till), do: {:reply, till.owed, till} # expect: bad-match
end
