defmodule Function do
  @spec identity(a) :: a when a: var
  @spec capture(module(), atom(), arity()) :: dynamic() and fun()
end
