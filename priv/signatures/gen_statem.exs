defmodule :gen_statem do
  @opaque state \\ dynamic()
  @opaque data \\ dynamic()

  # OTP 25 forgets the data's type in the results that keep the state.
  @type event_handler_result(s, d) ::
          {:next_state, s, d}
          | {:next_state, s, d, [action()] | action()}
          | state_callback_result(action(), d)

  # Outside a callback, these are not tied to one module's `state` and `data`.
  @type handle_event_result :: event_handler_result(term(), term())
  @type format_status :: %{
          optional(:state | :data | :reason | :queue | :postponed | :timeouts | :log) => term()
        }

  @callback init(term()) :: init_result(state, data) | {:error, term()}

  # Which events come depends on the callback mode and on the clients.
  @callback handle_event(dynamic() and (:enter | event_type()), term(), state, data) ::
              event_handler_result(state, data)
  @callback terminate(term(), state, data) :: term()
  @callback code_change(term(), term(), term(), term()) :: {:ok, state, data} | term()
  @callback format_status(:normal | :terminate, list()) :: term()

  @typep started(p) :: {:ok, p} | :ignore | {:error, term()}

  @spec start(m :: behaviour(:gen_statem), term(), [start_opt()]) :: started(pid(m))
  @spec start(module(), term(), [start_opt()]) :: started(pid())
  @spec start(server_name(), m :: behaviour(:gen_statem), term(), [start_opt()]) ::
          started(pid(m))
  @spec start(server_name(), module(), term(), [start_opt()]) :: started(pid())
  @spec start_link(m :: behaviour(:gen_statem), term(), [start_opt()]) :: started(pid(m))
  @spec start_link(module(), term(), [start_opt()]) :: started(pid())
  @spec start_link(server_name(), m :: behaviour(:gen_statem), term(), [start_opt()]) ::
          started(pid(m))
  @spec start_link(server_name(), module(), term(), [start_opt()]) :: started(pid())

  @spec enter_loop(term(), [enter_loop_opt()], term(), term()) :: no_return()
  @spec enter_loop(term(), [enter_loop_opt()], term(), term(), term()) :: no_return()
  @spec enter_loop(term(), [enter_loop_opt()], term(), term(), term(), term()) :: no_return()
end
