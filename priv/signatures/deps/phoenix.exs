defmodule Phoenix.Controller do
  alias Plug.Conn

  @spec clear_flash(Conn.t()) :: Conn.t()
  @spec merge_flash(Conn.t(), dynamic()) :: Conn.t()
  @spec put_flash(Conn.t(), atom() | String.t(), dynamic()) :: Conn.t()
  @spec put_format(Conn.t(), atom() | String.t()) :: Conn.t()
  @spec redirect(Conn.t(), keyword()) :: Conn.t()
  @spec send_download(Conn.t(), {:file | :binary, dynamic()}) :: Conn.t()
  @spec send_download(Conn.t(), {:file | :binary, dynamic()}, keyword()) :: Conn.t()
  @spec assign(Conn.t(), dynamic()) :: Conn.t()

  # Their specs leave out forms that they still take.
  @spec put_layout(Conn.t(), dynamic()) :: Conn.t()
  @spec put_new_layout(Conn.t(), dynamic()) :: Conn.t()
  @spec put_root_layout(Conn.t(), dynamic()) :: Conn.t()
end

defmodule Phoenix.Socket do
  @spec assign(t(), dynamic()) :: t()
  @spec assign(t(), dynamic(), dynamic()) :: t()
end

# The channel's server takes more than the behaviour says.
defmodule Phoenix.Channel do
  alias Phoenix.Socket

  # Its own type adds `{:binary, data}`, which only a client that sends binary frames makes.
  @type payload :: dynamic()

  @typep no_reply ::
           {:noreply, Socket.t()}
           | {:noreply, Socket.t(), timeout() | :hibernate}
           | {:stop, term(), Socket.t()}

  @callback join(String.t(), term(), Socket.t()) ::
              {:ok, Socket.t()} | {:ok, term(), Socket.t()} | {:error, term()}
  @callback handle_info(term(), Socket.t()) :: no_reply()
  @callback handle_cast(term(), Socket.t()) :: no_reply()
  @callback handle_call(term(), GenServer.from(), Socket.t()) ::
              {:reply, term(), Socket.t()} | no_reply()
  @callback terminate(term(), Socket.t()) :: term()
end

# A token that is `nil` gives `{:error, :missing}`.
defmodule Phoenix.Token do
  @spec verify(context(), binary(), binary() | nil, [shared_opt() | max_age_opt()]) ::
          {:ok, term()} | {:error, :expired | :invalid | :missing}
  @spec decrypt(context(), binary(), binary() | nil, [shared_opt() | max_age_opt()]) :: term()
end

# A message that stays among processes is never encoded.
defmodule Phoenix.Endpoint do
  @type msg :: dynamic()
end

# A key is whatever can be made a string, and `fetch/2` may add to what is listed.
defmodule Phoenix.Presence do
  alias Phoenix.Socket

  @type presences :: dynamic() and %{optional(dynamic()) => dynamic()}
  @typep tracked :: {:ok, binary()} | {:error, term()}

  @callback track(Socket.t(), term(), map()) :: tracked()
  @callback track(pid(), topic(), term(), map()) :: tracked()
  @callback untrack(Socket.t(), term()) :: :ok
  @callback untrack(pid(), topic(), term()) :: :ok
  @callback update(Socket.t(), term(), map() | (map() -> map())) :: tracked()
  @callback update(pid(), topic(), term(), map() | (map() -> map())) :: tracked()
  @callback get_by_key(Socket.t() | topic(), term()) :: dynamic()
end
