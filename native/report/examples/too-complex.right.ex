defmodule Deep do
  def value, do: Enum.reduce(1..20_000, :core, fn _, inner -> {inner} end)
end
