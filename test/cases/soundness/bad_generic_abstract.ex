# The generic function pairs every first part with every second one, and the results still pass
# for packages. One loom is given the other's cloth: ArgumentError.
defmodule SndGenericAbstract.Loom do
  use Melix
  @opaque cloth
  @callback weave() :: cloth
  @callback rows(cloth) :: integer()
end

defmodule SndGenericAbstract.Hand do
  use Melix
  @behaviour SndGenericAbstract.Loom
  @opaque cloth :: [:row]

  def weave, do: [:row]
  def rows(cloth), do: length(cloth)
end

defmodule SndGenericAbstract.Power do
  use Melix
  @behaviour SndGenericAbstract.Loom
  @opaque cloth :: String.t()

  def weave, do: "==="
  def rows(cloth), do: byte_size(cloth)
end

defmodule SndGenericAbstract do
  use Melix
  alias SndGenericAbstract.{Hand, Loom, Power}
  @type job :: {l :: behaviour(Loom), l.cloth}

  @spec combinations([{a, b}]) :: [{a, b}] when a: var, b: var
  def combinations(pairs), do: for({left, _} <- pairs, {_, right} <- pairs, do: {left, right})

  @spec shuffled([job]) :: [job]
  def shuffled(jobs), do: combinations(jobs) # expect: bad-return

  @spec run() :: [integer()]
  def run do
    jobs = shuffled([{Hand, Hand.weave()}, {Power, Power.weave()}])
    for {loom, cloth} <- jobs, do: loom.rows(cloth)
  end
end
