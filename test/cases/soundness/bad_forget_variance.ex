# The function takes only the frames of the lens that was chosen. Forgetting which lens that was
# must not let it take any value: `length/1` raises on the atom.
defmodule SndForgetVariance.Lens do
  use Melix
  @opaque frame
  @callback shoot() :: frame
  @callback pixels(frame) :: integer()
end

defmodule SndForgetVariance.Pinhole do
  use Melix
  @behaviour SndForgetVariance.Lens
  @opaque frame :: [integer()]

  def shoot, do: [0, 1]
  def pixels(frame), do: length(frame)
end

defmodule SndForgetVariance do
  use Melix
  alias SndForgetVariance.{Lens, Pinhole}

  @spec fitted() :: behaviour(Lens)
  def fitted, do: Pinhole

  @spec counter(lens :: behaviour(Lens)) :: (lens.frame -> integer())
  def counter(lens), do: fn frame -> lens.pixels(frame) end

  @spec run() :: integer()
  def run, do: counter(fitted()).(:not_a_frame) # expect: bad-argument
end
