defmodule Answer do
  @spec value() :: integer()
  def value, do: 42
end
