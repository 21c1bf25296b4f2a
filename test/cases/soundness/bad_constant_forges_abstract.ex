# A constant struct passes for the abstract session of any backend: ArgumentError.
defmodule SndConstantForgesAbstract.Backend do
  use Melix
  @opaque session
  @callback hits(session) :: integer()
end

defmodule SndConstantForgesAbstract.Memory do
  use Melix
  @behaviour SndConstantForgesAbstract.Backend
  @opaque session :: [atom()]

  def hits(session), do: length(session)
end

defmodule SndConstantForgesAbstract do
  use Melix
  alias SndConstantForgesAbstract.{Backend, Memory}
  @opening ~D[2020-01-01]

  @spec hits(behaviour(Backend)) :: integer()
  def hits(backend), do: backend.hits(@opening) # expect: bad-argument

  @spec run() :: integer()
  def run, do: hits(Memory)
end
