# A module's own `typed` comes before Melix's, which it can still name.
defmodule FnOwnTyped do
  use Melix

  @spec label() :: {atom(), integer()}
  def label, do: typed(:size, 1)

  def checked, do: Melix.typed(:size, integer()) # expect: bad-argument

  @spec typed(atom(), integer()) :: {atom(), integer()}
  def typed(name, value), do: {name, value}
end
