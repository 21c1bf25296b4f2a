# A function of the behaviour takes its parameter, of which it knows nothing, and adds to it: ArithmeticError.
defmodule SndBehaviourParamDynamic.Feed do
  use Melix
  @param entry
  @callback latest() :: entry

  @spec bumped(entry) :: integer() # expect: unknown-type
  def bumped(entry), do: entry + 1
end

defmodule SndBehaviourParamDynamic do
  use Melix

  @spec run() :: integer()
  def run, do: SndBehaviourParamDynamic.Feed.bumped("headline")
end
