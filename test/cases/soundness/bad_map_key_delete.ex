# The computed key may be `:title`, which the result must have: KeyError.
defmodule SndMapKeyDelete do
  use Melix
  @type card :: %{required(:title) => String.t(), optional(:note) => String.t()}

  @spec without(card, :title | :note) :: card
  def without(card, field), do: Map.delete(card, field) # expect: bad-return

  @spec run() :: String.t()
  def run, do: without(%{title: "Atlas"}, :title).title
end
