defmodule Light do
  use Melix

  @spec go?(:red | :amber | :green) :: boolean()
  def go?(:green), do: true
  def go?(:red), do: false
end
