defmodule NarrowingPredicates.Tests do
  use Melix

  @spec text?(String.t()) :: true
  @spec text?(not String.t()) :: false
  def text?(value), do: is_binary(value)

  @spec vague?(term()) :: boolean()
  def vague?(value), do: is_binary(value)
end

defmodule NarrowingPredicates do
  use Melix
  alias NarrowingPredicates.Tests

  @type cell :: String.t() | integer() | nil

  @spec remote(cell()) :: String.t()
  def remote(cell), do: if(Tests.text?(cell), do: cell, else: "")

  @spec by_one_spec(cell()) :: String.t()
  def by_one_spec(cell), do: if(Tests.vague?(cell), do: cell, else: "") # expect: bad-return

  @spec filtered([cell()]) :: [String.t()]
  def filtered(cells), do: Enum.filter(cells, &Tests.text?/1)

  @spec rejected([cell()]) :: [String.t() | integer()]
  def rejected(cells), do: Enum.reject(cells, &missing?/1)

  @spec split([cell()]) :: {[String.t()], [integer() | nil]}
  def split(cells), do: Enum.split_with(cells, &Tests.text?(&1))

  @spec split_wrongly([cell()]) :: {[integer() | nil], [String.t()]}
  def split_wrongly(cells), do: Enum.split_with(cells, &Tests.text?/1) # expect: bad-return

  @spec streamed([cell()]) :: [String.t()]
  def streamed(cells), do: cells |> Stream.filter(&is_binary/1) |> Enum.to_list()

  @spec values(%{atom() => integer() | nil}) :: %{atom() => integer()}
  def values(map), do: Map.reject(map, fn {_key, value} -> missing?(value) end)

  @spec generated([cell()]) :: [integer()]
  def generated(cells), do: for(cell <- cells, large?(cell), do: cell)

  @spec one_way([cell()]) :: [String.t() | nil]
  def one_way(cells), do: Enum.reject(cells, &large?/1) # expect: bad-return

  @spec all([cell()]) :: [String.t()]
  def all(cells), do: if(Enum.all?(cells, &is_binary/1), do: cells, else: [])

  @spec any([cell()]) :: [String.t()]
  def any(cells), do: if(Enum.any?(cells, &is_binary/1), do: cells, else: []) # expect: bad-return

  @spec nested(%{cell: integer() | nil}) :: integer()
  def nested(row), do: if(present?(row.cell), do: row.cell, else: 0)

  @spec by_field(%{cell: integer() | nil}) :: integer()
  def by_field(row), do: if(filled?(row), do: row.cell, else: 0)

  @spec kept(integer() | nil) :: integer()
  def kept(cell) do
    present? = present?(cell)
    with true <- present?, do: cell, else: (_ -> 0)
  end

  @spec options(term()) :: keyword()
  def options(value), do: if(Keyword.keyword?(value), do: value, else: [])

  defp missing?(nil), do: true
  defp missing?(_cell), do: false
  defp present?(cell), do: not missing?(cell)
  defp filled?(row), do: row.cell != nil
  defp large?(cell), do: is_integer(cell) and rem(cell, 1000) != cell
end
