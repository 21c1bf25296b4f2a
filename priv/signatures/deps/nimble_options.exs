# Options come back as the kind of container that they were given in.
defmodule NimbleOptions do
  @typep validated(a) :: {:ok, a} | {:error, NimbleOptions.ValidationError.t()}

  @spec validate(keyword(), schema() | t()) :: validated(keyword())
  @spec validate(map(), schema() | t()) :: validated(map())
  @spec validate!(keyword(), schema() | t()) :: keyword()
  @spec validate!(map(), schema() | t()) :: map()
end
