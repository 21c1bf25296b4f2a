defmodule Phoenix.LiveView.Socket do
  defstruct assigns: %{}, view: nil

  @opaque absent :: :absent
  @type assigns :: map() | absent
  @type t :: %__MODULE__{assigns: assigns, view: module()}
end

defmodule Phoenix.LiveView.Rendered do
  defstruct [:dynamic]
  @type t :: %__MODULE__{dynamic: (boolean() -> [term()])}
end

defmodule Phoenix.LiveView do
  alias Phoenix.LiveView.{Rendered, Socket}

  @callback mount(map() | :not_mounted_at_router, map(), Socket.t()) :: {:ok, Socket.t()}
  @callback render(Socket.assigns()) :: Rendered.t()
  @callback handle_params(map(), String.t(), Socket.t()) :: {:noreply, Socket.t()}
  @callback handle_event(binary(), term(), Socket.t()) ::
              {:noreply, Socket.t()} | {:reply, map(), Socket.t()}
  @callback handle_info(term(), Socket.t()) :: {:noreply, Socket.t()}
  @optional_callbacks mount: 3, render: 1, handle_params: 3, handle_event: 3, handle_info: 2

  defmacro __using__(_options) do
    quote do
      @behaviour Phoenix.LiveView
      import Phoenix.LiveView
      use Phoenix.Component
    end
  end

  def connected?(socket), do: socket.view != nil
  def push_patch(socket, _options), do: socket
  def put_flash(socket, _kind, _message), do: socket
  def redirect(socket, _options), do: socket

  @spec stream(Socket.t(), atom(), Enumerable.t(), keyword()) :: Socket.t()
  def stream(socket, _name, _items, _options \\ []), do: socket
  @spec stream_insert(Socket.t(), atom(), term(), keyword()) :: Socket.t()
  def stream_insert(socket, _name, _item, _options \\ []), do: socket
  @spec stream_delete_by_dom_id(Socket.t(), atom(), String.t()) :: Socket.t()
  def stream_delete_by_dom_id(socket, _name, _id), do: socket
end

defmodule Phoenix.LiveComponent do
  alias Phoenix.LiveView.{Rendered, Socket}

  @callback update(Socket.assigns(), Socket.t()) :: {:ok, Socket.t()}
  @callback render(Socket.assigns()) :: Rendered.t()
  @callback handle_event(binary(), term(), Socket.t()) :: {:noreply, Socket.t()}
  @optional_callbacks update: 2, render: 1, handle_event: 3

  defmacro __using__(_options) do
    quote do
      @behaviour Phoenix.LiveComponent
      import Phoenix.LiveView
      use Phoenix.Component
    end
  end
end

defmodule Phoenix.LiveView.JS do
  def push(event, options), do: [{event, options}]
  def hide(commands), do: [:hide | commands]
end
