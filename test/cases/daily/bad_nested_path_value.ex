# `put_in` stores a string in an integer field, so later arithmetic on the field raises.
defmodule BadNestedPathValue.Pool do
  use Melix
  @type config :: %{limits: %{size: integer(), overflow: integer()}}

  @spec resize(config(), String.t()) :: config()
  def resize(config, size), do: put_in(config, [:limits, :size], size) # expect: bad-return
end
