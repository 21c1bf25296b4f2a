defmodule Pile do
  use Melix
  @param elem
  @opaque pile

  @callback new() :: pile
  @callback push(pile, elem) :: pile

  @spec single(m :: Pile[elem: e], e) :: m.pile when e: var
  def single(m, elem), do: m.push(m.new(), elem)
end

defmodule ListPile do
  use Melix
  @param elem
  @behaviour Pile[elem: elem]
  @opaque pile :: [elem]

  def new, do: []
  def push(pile, elem), do: [elem | pile]
end

defmodule Piles do
  use Melix
  definstance Ints, ListPile[elem: integer()]

  @spec right() :: Ints.pile()
  def right, do: Pile.single(Ints, 1)

  @spec explicit() :: ListPile[elem: atom()].pile
  def explicit, do: Pile.single(instance(ListPile[elem: atom()]), :one)

  @spec assumed(term()) :: integer()
  def assumed(value), do: assume(value, integer())

  @spec wrong() :: Ints.pile()
  def wrong, do: Ints.push(Ints.new(), :one)
end
