# Clauses that all take a success are an assertion about an error of any reason, from further away.
defmodule OnlySuccesses do
  def read(key), do: if(Process.get(key), do: {:ok, key}, else: {:error, Process.get(:reason)})
  def load(key), do: read(key)

  def near(key) do
    case read(key) do # expect: non-exhaustive
      {:ok, value} -> value
    end
  end

  def far(key) do
    case load(key) do
      {:ok, value} -> value
    end
  end

  def far_but_mistaken(key) do
    case load(key) do # expect: non-exhaustive
      {:ok, value} -> value
      :error -> nil # expect: unreachable-clause
    end
  end
end
