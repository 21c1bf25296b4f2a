defmodule Shelf do
  def first(items), do: apply(List, :first, [items])
end

defmodule Shelf.Plugin do
  @callback init(keyword()) :: term()
  @callback call(term()) :: :ok
end

defmodule Shelf.Counter do
  use Melix
  @behaviour Shelf.Plugin
  @opaque options :: pos_integer()

  def init(_options), do: Shelf.first([:one, :two])
  def call(_count), do: :ok
end
