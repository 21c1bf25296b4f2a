defmodule Deep do
  @nested Enum.reduce(1..20_000, :core, fn _, inner -> {inner} end)

  def value, do: @nested
end
