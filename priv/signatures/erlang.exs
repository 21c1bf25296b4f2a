defmodule :erlang do
  # As with arithmetic, the range of an integer result is not tracked.
  @spec max(a, a) :: dynamic() and a when a: integer()
  @spec max(a, a) :: a when a: var
  @spec min(a, a) :: dynamic() and a when a: integer()
  @spec min(a, a) :: a when a: var
  @spec ceil(number()) :: dynamic() and integer()
  @spec floor(number()) :: dynamic() and integer()
  @spec round(number()) :: dynamic() and integer()
  @spec trunc(number()) :: dynamic() and integer()
  @spec unique_integer([:monotonic | :positive]) :: dynamic() and integer()

  @spec [a] -- list() :: [a] when a: var
  @spec length([term(), ...]) :: pos_integer()
  @spec length(list()) :: non_neg_integer()
  @spec map_get(term(), %{optional(k) => v}) :: v when k: var, v: var
  @spec send(pid() | port() | reference() | atom() | {atom(), node()}, a) :: a when a: var

  @spec append_element({}, a) :: {a} when a: var
  @spec append_element({a}, b) :: {a, b} when a: var, b: var
  @spec append_element({a, b}, c) :: {a, b, c} when a: var, b: var, c: var
  @spec append_element(tuple(), term()) :: dynamic() and tuple()
  @spec delete_element(pos_integer(), tuple()) :: dynamic() and tuple()
  @spec insert_element(pos_integer(), tuple(), term()) :: dynamic() and tuple()
  @spec list_to_tuple(list()) :: dynamic() and tuple()
  @spec make_tuple(non_neg_integer(), term()) :: dynamic() and tuple()
  @spec tuple_to_list({a} | {a, a} | {a, a, a} | {a, a, a, a}) :: [a, ...] when a: var
  @spec tuple_to_list(tuple()) :: [dynamic()]

  @spec make_fun(module(), atom(), arity()) :: dynamic() and fun()
  @spec function_exported(module(), atom(), non_neg_integer()) :: boolean()
  @spec whereis(atom()) :: dynamic() and (pid() | port()) | :undefined

  # OTP's own spec leaves out keys that it takes, such as `:endian`.
  @spec system_info(:otp_release | :version | :system_version | :system_architecture) :: [0..255]
  @spec system_info(:schedulers | :schedulers_online | :process_count | :wordsize) ::
          pos_integer()
  @spec system_info(atom() | tuple()) :: dynamic()
end
