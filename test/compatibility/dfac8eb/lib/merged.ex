defmodule Merged.Recorded do
  @spec label(String.t()) :: String.t()
  def label(name), do: to_string(name)

  def north, do: label(:north)
  def east, do: label(:east)
  def south, do: label(:south)
  def west, do: label(:west)
end

defmodule Merged.Ignored do
  # melix:ignore bad-argument: atoms work too
  @spec label(String.t()) :: String.t()
  def label(name), do: to_string(name)

  def north, do: label(:north)
  def east, do: label(:east)
  def south, do: label(:south)
  def west, do: label(:west)
end

defmodule Merged.Results do
  # melix:ignore bad-return: the spec is out of date
  @spec size(integer()) :: integer()
  def size(0), do: :none
  def size(1), do: :one
  def size(2), do: :two
  def size(_count), do: :many
end

defmodule Merged.Helper do
  def one, do: double(:one)
  def two, do: double(:two)
  defp double(n), do: n * 2
end
