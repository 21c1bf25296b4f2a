defmodule Phoenix.Socket do
  defstruct assigns: %{}, topic: ""
  @type t :: %__MODULE__{assigns: map(), topic: String.t()}

  def assign(socket, _assigns), do: socket
  def assign(socket, _key, _value), do: socket
end

defmodule Phoenix.Channel do
  alias Phoenix.Socket

  @type payload :: map() | term() | {:binary, binary()}
  @type reply :: atom() | {atom(), term()}

  @callback join(binary(), term(), Socket.t()) :: {:ok, Socket.t()} | {:error, map()}
  @callback handle_in(String.t(), payload, Socket.t()) ::
              {:noreply, Socket.t()} | {:reply, reply, Socket.t()} | {:stop, term(), Socket.t()}
  @callback handle_info(term(), Socket.t()) :: {:noreply, Socket.t()}
  @optional_callbacks handle_in: 3, handle_info: 2

  defmacro __using__(_options) do
    quote do
      @behaviour Phoenix.Channel
      import Phoenix.Channel
      import Phoenix.Socket, only: [assign: 2, assign: 3]
    end
  end

  def push(_socket, _event, _message), do: :ok
end
