# With the default engine, the plan must be that engine's. It is another's: ArgumentError.
defmodule SndDefaultDependent.Engine do
  use Melix
  @opaque plan
  @callback plan() :: plan
  @callback cost(plan) :: integer()
end

defmodule SndDefaultDependent.Steam do
  use Melix
  @behaviour SndDefaultDependent.Engine
  @opaque plan :: [atom()]

  def plan, do: [:stoke]
  def cost(plan), do: length(plan)
end

defmodule SndDefaultDependent.Diesel do
  use Melix
  @behaviour SndDefaultDependent.Engine
  @opaque plan :: String.t()

  def plan, do: "crank"
  def cost(plan), do: byte_size(plan)
end

defmodule SndDefaultDependent do
  use Melix
  alias SndDefaultDependent.{Diesel, Engine, Steam}

  @spec price(e :: behaviour(Engine), e.plan) :: integer()
  def price(engine \\ Steam, plan), do: engine.cost(plan)

  @spec run() :: integer()
  def run, do: price(Diesel.plan()) # expect: bad-argument
end
