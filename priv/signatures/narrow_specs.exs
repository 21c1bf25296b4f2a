# Functions that take more than their own specs say, in one release or another.

defmodule :string do
  @spec pad(:unicode.chardata(), integer(), direction() | :both, char() | :unicode.chardata()) ::
          :unicode.charlist()
end

defmodule :filelib do
  # The function gets a binary where the directory is one.
  @spec fold_files(:file.name_all(), :unicode.chardata(), boolean(), (term(), a -> a), a) :: a
        when a: var
end

defmodule :zip do
  # The archive's name may be a binary, and comes back as it was given.
  @typep created :: dynamic() and ({:ok, term()} | {:error, term()})

  @spec create(:file.name_all(), list()) :: created()
  @spec create(:file.name_all(), list(), list()) :: created()
  @spec zip(:file.name_all(), list()) :: created()
  @spec zip(:file.name_all(), list(), list()) :: created()
end

defmodule :erl_tar do
  # The directory of `:cwd` may be a binary.
  @spec extract(:file.name_all() | tuple(), [atom() | {atom(), term()}]) ::
          dynamic() and (:ok | {:ok, [{charlist(), binary()}]} | {:error, term()})
end

defmodule :erl_anno do
  # It is declared opaque, yet all code that builds abstract forms writes a line in its place.
  @type anno :: dynamic() and (integer() | {integer(), integer()} | list())
end

defmodule Logger do
  # Elixir 1.20's spec leaves out documented keys, such as `:compile_time_application`.
  @spec configure(keyword()) :: :ok

  # What its macros call.
  @spec __do_log__(atom(), term(), term(), term()) :: :ok
end

defmodule :inet do
  # It has words for an unknown reason too.
  @spec format_error(atom()) :: charlist()

  # Its spec's error is for what is no address.
  @spec ntoa(ip_address()) :: dynamic() and (charlist() | {:error, :einval})
end
