# The accumulator holds the batter of the previous round's recipe, and the next recipe stirs it: ArithmeticError.
defmodule SndForReduceAbstract.Recipe do
  use Melix
  @opaque batter
  @callback start() :: batter
  @callback stir(batter) :: batter
end

defmodule SndForReduceAbstract.Crepe do
  use Melix
  @behaviour SndForReduceAbstract.Recipe
  @opaque batter :: [atom()]

  def start, do: [:flour]
  def stir(batter), do: [:milk | batter]
end

defmodule SndForReduceAbstract.Waffle do
  use Melix
  @behaviour SndForReduceAbstract.Recipe
  @opaque batter :: integer()

  def start, do: 0
  def stir(batter), do: batter + 1
end

defmodule SndForReduceAbstract do
  use Melix
  alias SndForReduceAbstract.{Crepe, Recipe, Waffle}

  @spec cook([behaviour(Recipe)]) :: term()
  def cook(recipes) do
    for recipe <- recipes, reduce: :empty do
      :empty -> {:bowl, recipe.start()}
      {:bowl, batter} -> {:bowl, recipe.stir(batter)} # expect: bad-argument
    end
  end

  @spec run() :: term()
  def run, do: cook([Crepe, Waffle])
end
