# preheat/1 returns a three-element tuple that its callback does not allow, and the caller raises CaseClauseError.
defmodule BadCallbackResultTooWide.Printer do
  @callback preheat(device :: term()) :: :ok | {:ok, term()} | {:error, term()}

  def warm_up(driver, device) do
    case driver.preheat(device) do
      :ok -> device
      {:ok, device} -> device
      {:error, _reason} -> device
    end
  end
end

defmodule BadCallbackResultTooWide.Inkjet do
  @behaviour BadCallbackResultTooWide.Printer
  defstruct model: :a4, counters: %{}

  @impl true
  def preheat(%__MODULE__{model: :pocket}), do: {:error, :no_heater}

  def preheat(%__MODULE__{} = device) do
    counters = Map.put(device.counters, :heated_at, System.monotonic_time())
    {:ok, nil, %{device | counters: counters}} # expect: bad-return
  end
end
