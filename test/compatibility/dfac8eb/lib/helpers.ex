defmodule Helpers do
  def recorded, do: unwrap(:error)

  # melix:ignore bad-match
  def ignored, do: first({1, 2, 3})

  defp unwrap(result) do
    case result do
      {:ok, value} -> value
    end
  end

  defp first(pair) do
    {left, _right} = pair
    left
  end
end
