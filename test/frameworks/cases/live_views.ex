# Callbacks return their own tuples, `assign` returns what it was given, and an `attr` types its assign.
defmodule Board.Components do
  use Phoenix.Component

  attr :count, :integer, required: true
  attr :size, :string, values: ["small", "large"], default: "small"

  slot :column do
    attr :wide, :boolean
  end

  def tally(assigns) do
    ~H"""
    <b>{@count + 1} {@undeclared.anything}</b>
    <i>{String.upcase(@count)}</i> # expect: bad-argument
    """
  end

  attr :plant, Garden.Plant, required: true

  def card(assigns) do
    ~H"""
    <h2>{@plant.species}</h2>
    <.tally count={@plant.height}>
      <p>{@plant.hieght}</p> # expect: bad-match
    </.tally>
    """
  end

  attr :count, :integer, required: true

  def reassigned(assigns) do
    assigns = assign(assigns, :count, "many")
    ~H"<b>{String.upcase(@count)}</b>"
  end

  def page(assigns) do
    ~H"""
    <.tally count={3} size="large" />
    <.tally count={@anything} size={@size} />
    <.tally count="3" /> # expect: bad-argument
    <.tally count={3} size="larg" /> # expect: bad-argument
    <.tally count={3}><:column wide="yes">a</:column></.tally> # expect: bad-argument
    """
  end
end

defmodule Board.ScoreLive do
  use Phoenix.LiveView

  def mount(_params, _session, socket), do: {:noreply, socket} # expect: bad-return
  def handle_params(%{page: page}, _uri, socket), do: {:noreply, assign(socket, page: page)} # expect: bad-match

  def handle_event("bare", _params, socket), do: assign(socket, :score, 0) # expect: bad-return
  def handle_event("flash", _params, socket), do: put_flash(socket, :info, "up") # expect: bad-return
  def handle_event("field", _params, socket), do: {:reply, socket.score, socket} # expect: bad-match
  def handle_event("assigns", _params, socket), do: {:noreply, socket.assigns.other}
  def handle_event("pair", _params, socket), do: assign({:noreply, socket}, a: 1) # expect: bad-argument

  def handle_event("after", _params, socket) do
    socket = socket |> assign_new(:score, fn -> 0 end) |> update(:score, &(&1 + 1))
    {:reply, %{score: socket.score}, socket} # expect: bad-match
  end

  def handle_info(:tick, socket), do: {:ok, socket} # expect: bad-return
  def render(assigns), do: ~H"<b>{@score.anything}</b>"
end

defmodule Board.Hooks do
  def on_mount(:user, _params, _session, socket), do: {:cont, socket}
  def on_mount(:admin, _params, _session, socket), do: {:ok, socket} # expect: bad-return
end

defmodule Board.RowComponent do
  use Phoenix.LiveComponent

  def update(assigns, socket), do: {:noreply, assign(socket, assigns)} # expect: bad-return
  def render(assigns), do: assign(assigns, :row, 1).row
end
