defmodule String do
  @spec split(t(), pattern() | Regex.t()) :: [t(), ...]
end

defmodule Regex do
  # Only an option makes a capture a position.
  @typep capture :: dynamic() and (binary() | {integer(), integer()})

  @spec run(t(), binary()) :: [binary(), ...] | nil
  @spec run(t(), binary(), list()) :: [capture()] | nil
  @spec scan(t(), binary()) :: [[binary(), ...]]
  @spec scan(t(), binary(), list()) :: [[capture()]]
  @spec named_captures(t(), binary()) :: dynamic() and %{optional(binary()) => binary()} | nil
  @spec named_captures(t(), binary(), list()) ::
          dynamic() and %{optional(binary()) => capture()} | nil
end

defmodule IO do
  @spec inspect(a) :: a when a: var
  @spec inspect(a, keyword()) :: a when a: var
  @spec inspect(device(), a, keyword()) :: a when a: var
end
