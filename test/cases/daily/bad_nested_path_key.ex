# The path says `:colour` where the map has `:color`, so `update_in` passes `nil` to the function, which raises.
defmodule BadNestedPathKey.Theme do
  use Melix
  @type t :: %{header: %{color: String.t(), height: integer()}}

  @spec shout(t()) :: t()
  def shout(theme), do: update_in(theme, [:header, :colour], &String.upcase/1) # expect: absent-key
end
