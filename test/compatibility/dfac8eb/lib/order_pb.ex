defmodule OrderPb do
  @spec id() :: integer()
  def id, do: :none
end
