# The default selects the spec that returns text, and the caller halves it: ArithmeticError.
defmodule SndDefaultOverloaded do
  use Melix

  @spec reading(integer(), :raw) :: integer()
  @spec reading(integer(), :text) :: String.t()
  def reading(degrees, style \\ :text)
  def reading(degrees, :raw), do: degrees
  def reading(degrees, :text), do: Integer.to_string(degrees)

  @spec run() :: integer()
  def run, do: div(reading(20), 2) # expect: bad-argument
end
