defmodule GenServer do
  @param init_arg \\ dynamic()
  @param request \\ dynamic()
  @param reply \\ dynamic()
  @param message \\ dynamic()
  @opaque state \\ dynamic()

  # Where a server of the module `m` is reached. Nothing shows that a name leads to one.
  @type name(m) :: name() and phantom(m)
  @type server(m) :: pid(m) | (name() | {atom(), node()}) and phantom(m)

  @typep action ::
           timeout()
           | :hibernate
           | {:continue, term()}
           | {:timeout | :hibernate, integer() | :infinity, term()}
           | {:timeout | :hibernate, integer() | :infinity, term(),
              {:abs, boolean()} | [abs: boolean()]}

  @typep no_reply(s) :: {:noreply, s} | {:noreply, s, action()} | {:stop, term(), s}

  @callback init(init_arg) ::
              {:ok, state} | {:ok, state, action()} | :ignore | {:stop | :error, term()}
  @callback handle_call(request, from(), state) ::
              {:reply, reply, state}
              | {:reply, reply, state, action()}
              | {:stop, term(), reply, state}
              | no_reply(state)
  @callback handle_cast(message, state) :: no_reply(state)
  @callback handle_info(term(), state) :: no_reply(state)
  @callback handle_continue(term(), state) :: no_reply(state)
  @callback terminate(term(), state) :: term()

  # The state that comes in is that of the old code.
  @callback code_change(term(), term(), term()) :: {:ok, state} | {:error, term()}

  @spec whereis(pid() | atom() | {:global, term()} | {:via, module(), term()}) ::
          dynamic() and pid() | nil
  @spec whereis(server()) :: dynamic() and pid() | {atom(), node()} | nil
end
