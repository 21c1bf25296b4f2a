defmodule String do
  @spec split(t(), pattern() | Regex.t()) :: [t(), ...]
end

defmodule Regex do
  # How many captures there are hangs on the expression. Only `return: :index` makes one a position.
  @typep capture :: dynamic() and (binary() | {integer(), integer()})
  @typep text_option :: {:capture | :offset, term()} | {:return, :binary}

  @spec run(t(), binary()) :: dynamic() and [binary(), ...] | nil
  @spec run(t(), binary(), [text_option()]) :: dynamic() and [binary()] | nil
  @spec run(t(), binary(), list()) :: dynamic() and [capture()] | nil
  @spec scan(t(), binary()) :: [dynamic() and [binary(), ...]]
  @spec scan(t(), binary(), [text_option()]) :: [dynamic() and [binary()]]
  @spec scan(t(), binary(), list()) :: [dynamic() and [capture()]]
  @spec split(t(), binary()) :: [binary(), ...]

  # The function may give iodata.
  @spec replace(t(), binary(), binary() | (... -> iodata())) :: binary()
  @spec replace(t(), binary(), binary() | (... -> iodata()), [{:global, boolean()}]) :: binary()

  @spec named_captures(t(), binary()) :: dynamic() and %{optional(binary()) => binary()} | nil
  @spec named_captures(t(), binary(), list()) ::
          dynamic() and %{optional(binary()) => capture()} | nil
end

defmodule :binary do
  @spec split(binary(), binary() | [binary()] | cp()) :: [binary(), ...]
  @spec encode_unsigned(non_neg_integer()) :: nonempty_binary()
  @spec encode_unsigned(non_neg_integer(), :big | :little) :: nonempty_binary()
end

defmodule IO do
  # It takes a raw file too. Releases differ in whether it raises or returns an error.
  @spec binwrite(device() | :file.io_device(), iodata()) :: dynamic() and (:ok | {:error, term()})
  @spec inspect(a) :: a when a: var
  @spec inspect(a, keyword()) :: a when a: var
  @spec inspect(device(), a, keyword()) :: a when a: var
end
