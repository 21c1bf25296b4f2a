defmodule :gen_event do
  @param event \\ dynamic()
  @opaque state \\ dynamic()

  @typep handled(s) ::
           {:ok, s}
           | {:ok, s, :hibernate}
           | {:swap_handler, term(), s, handler(), term()}
           | :remove_handler

  @callback init(term()) :: {:ok, state} | {:ok, state, :hibernate} | {:error, term()}
  @callback handle_event(event, state) :: handled(state)
  @callback handle_info(term(), state) :: handled(state)
  @callback handle_call(term(), state) ::
              {:ok, term(), state}
              | {:ok, term(), state, :hibernate}
              | {:swap_handler, term(), term(), state, handler(), term()}
              | {:remove_handler, term()}
  @callback terminate(term(), state) :: term()
  @callback code_change(term(), term(), term()) :: {:ok, state}

  @spec notify(pid(:gen_event[event: e]) | emgr_ref(), e) :: :ok when e: var
  @spec sync_notify(pid(:gen_event[event: e]) | emgr_ref(), e) :: :ok when e: var
end
