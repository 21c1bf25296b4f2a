# The instance is inferred at the type of a module that lives for one round of the fold, so each
# judge is given the earlier judges' cards: ArgumentError.
defmodule SndInstanceConfused3.Judge do
  use Melix
  @opaque card
  @callback card() :: card
  @callback marks(card) :: integer()
end

defmodule SndInstanceConfused3.Strict do
  use Melix
  @behaviour SndInstanceConfused3.Judge
  @opaque card :: {integer()}

  def card, do: {4}
  def marks(card), do: elem(card, 0)
end

defmodule SndInstanceConfused3.Kind do
  use Melix
  @behaviour SndInstanceConfused3.Judge
  @opaque card :: [:star]

  def card, do: [:star, :star]
  def marks(card), do: length(card)
end

defmodule SndInstanceConfused3.Box do
  use Melix
  @param slip
  @opaque t :: [slip]

  @spec new() :: t
  def new, do: []

  @spec drop(t, slip) :: t
  def drop(box, slip), do: [slip | box]

  @spec slips(t) :: [slip]
  def slips(box), do: box
end

defmodule SndInstanceConfused3 do
  use Melix
  alias SndInstanceConfused3.{Box, Judge, Kind, Strict}

  @spec tally([behaviour(Judge)]) :: term()
  def tally(judges) do
    Enum.reduce(judges, Box.new(), fn judge, box ->
      box = Box.drop(box, judge.card())
      Enum.each(Box.slips(box), &judge.marks/1) # expect: bad-argument
      box
    end)
  end

  @spec run() :: term()
  def run, do: tally([Strict, Kind])
end
