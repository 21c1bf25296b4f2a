# Only pairs can be collected into a map: ArgumentError.
defmodule SndIntoMap do
  use Melix

  @spec index([atom()]) :: %{optional(atom()) => integer()}
  def index(names), do: Enum.into(names, %{}) # expect: bad-argument

  @spec run() :: %{optional(atom()) => integer()}
  def run, do: index([:oak, :elm])
end
