defmodule Newer do
  @spec count() :: integer()
  def count, do: :many

  def pair do
    {_left, _right} = count()
  end
end
