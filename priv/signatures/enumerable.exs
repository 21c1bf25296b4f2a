defmodule Enumerable do
  # `elements(a)` exists only in signatures: any enumerable whose elements are `a`.
  @type t(a) :: elements(a)

  # Elixir 1.14 says that the second argument is an `acc()`.
  @type reducer :: (term(), term() -> acc())
end
