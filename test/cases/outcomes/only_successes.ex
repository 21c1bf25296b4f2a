# An error needs a clause however far away it starts. The places that miss one error are one finding.
defmodule OnlySuccesses do
  def read(key), do: if(Process.get(key), do: {:ok, key}, else: {:error, Process.get(:reason)})
  def find(key), do: if(Process.get(key), do: {:ok, key}, else: {:error, :absent})
  def load(key), do: find(key)

  def near(key) do
    case read(key) do # expect: non-exhaustive
      {:ok, value} -> value
    end
  end

  def far(key) do
    case load(key) do # expect: non-exhaustive
      {:ok, value} -> value
      :error -> nil # expect: unreachable-clause
    end
  end
end
