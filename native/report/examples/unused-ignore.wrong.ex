defmodule Answer do
  @spec value() :: integer()
  # melix:ignore bad-return
  def value, do: 42
end
