defmodule Counter do
  use Melix
  @opaque count
  @callback zero() :: count
end

defmodule Tally do
  use Melix
  @behaviour Counter

  def zero, do: 0
end
