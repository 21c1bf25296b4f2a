# The pipeline ends in a lazy stream, not the declared list, so `length/1` on the result raises.
defmodule BadStreamForList.Journal do
  @spec entries([String.t()]) :: [String.t()]
  def entries(lines) do
    lines
    |> Stream.map(&String.trim/1)
    |> Stream.reject(&(&1 == "")) # expect: bad-return
  end
end
