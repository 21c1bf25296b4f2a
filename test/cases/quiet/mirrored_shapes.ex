defmodule MirroredShapes.Grid do
  defstruct [:cells]

  def each(grid, change) do
    case change.(grid) do
      {left, right} -> {framed(left), framed(right)}
      one -> framed(one)
    end
  end

  def framed(grid), do: %MirroredShapes.Grid{cells: [grid]}
  def flipped(grid), do: each(grid, & &1.cells)
end

defmodule MirroredShapes.Source do
  @callback read(term()) :: {:ok, list()} | :error
end

defmodule MirroredShapes.Pairs do
  @behaviour MirroredShapes.Source
  def read(reader), do: reader.()
end

defmodule MirroredShapes.User do
  def cells(grid), do: MirroredShapes.Grid.flipped(grid).cells

  def first(reader) do
    case MirroredShapes.Pairs.read(reader) do
      {:ok, {first, _second}} -> first
      _other -> nil
    end
  end
end
