# The computed key may be `:id`, and being later it wins: ArithmeticError.
defmodule SndMapKeyOverwrites do
  use Melix

  @spec next_id(atom(), String.t()) :: integer()
  def next_id(field, text) do
    record = %{:id => 1, field => text}
    record.id + 1 # expect: bad-argument
  end

  @spec run() :: integer()
  def run, do: next_id(:id, "one")
end
