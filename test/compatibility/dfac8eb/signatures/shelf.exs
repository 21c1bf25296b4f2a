defmodule Shelf do
  @spec first([a, ...]) :: a when a: var
end

defmodule Shelf.Plugin do
  @opaque options \\ dynamic()
  @callback init(keyword()) :: options
  @callback call(options) :: :ok
end
