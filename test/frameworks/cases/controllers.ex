# A routed action exists, and returns a conn or what its fallback takes.
defmodule Kiosk.Stock do
  def take("tea"), do: {:ok, 1}
  def take(_other), do: {:error, :sold_out}
end

defmodule Kiosk.Fallback do
  use Phoenix.Controller, formats: [:json]

  def call(conn, {:error, :not_found}), do: send_resp(conn, 404, "")
end

defmodule Kiosk.ItemController do
  use Phoenix.Controller, formats: [:json]

  def index(conn, params), do: json(conn, params[:page]) # expect: bad-match
  def show(conn, %{"id" => id}), do: {:ok, json(conn, id)} # expect: bad-return
  def edit(conn, %{"item" => %{name: name}}), do: json(conn, name) # expect: bad-match
  def new(conn, _params), do: json(conn, conn.current_user) # expect: bad-match
  def update(conn, %{"file" => %{filename: name}}), do: json(conn, name)

  def not_routed(conn, %{id: id}), do: {conn, id}
end

defmodule Kiosk.OrderController do
  use Phoenix.Controller, formats: [:json]

  action_fallback Kiosk.Fallback

  def show(_conn, _params), do: {:error, :not_found}
  def index(_conn, _params), do: {:error, :forbidden} # expect: bad-return

  def create(conn, %{"item" => item}) do
    with {:ok, count} <- Kiosk.Stock.take(item), do: json(conn, count) # risk: bad-return
  end
end

# It calls its actions in a way of its own.
defmodule Kiosk.OwnerController do
  use Phoenix.Controller, formats: [:json]

  def action(conn, _options), do: apply(__MODULE__, action_name(conn), [conn, conn.params, :owner])
  def index(conn, _params, owner), do: json(conn, owner)
end

defmodule Kiosk.Router do
  use Phoenix.Router, helpers: false

  scope "/", Kiosk do
    resources "/items", ItemController, only: [:index, :show, :edit, :new, :update]
    resources "/orders", OrderController, only: [:index, :show, :create, :delete] # expect: undefined-function
    get "/item", ItemController, :shwo # expect: undefined-function
    get "/owner", OwnerController, :index
  end
end

defmodule Kiosk.QueueChannel do
  use Phoenix.Channel

  def join("queue:open", _payload, socket), do: {:ok, assign(socket, :turn, 1)}
  def join("queue:shut", _payload, _socket), do: {:error, "shut"}
  def join("queue:late", _payload, socket), do: {:noreply, socket} # expect: bad-return

  def handle_in("turn", _payload, socket), do: {:reply, {:ok, socket.assigns.turn}, socket}
  def handle_in("leave", _payload, socket), do: {:ok, socket} # expect: bad-return
  def handle_in("shout", %{text: text}, socket), do: {:reply, {:ok, text}, socket} # expect: bad-match

  def handle_info(:rest, socket), do: {:noreply, socket, :hibernate}
  def handle_info(:next, socket), do: push(socket, "next", %{}) # expect: bad-return
end
