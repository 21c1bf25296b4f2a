# A strict channel needs no clause for binary frames.
defmodule Saleroom.LotChannel do
  use Melix
  use Phoenix.Channel

  @impl true
  def join("lot:" <> lot, _payload, socket), do: {:ok, assign(socket, lot: lot, highest: 0)}

  @impl true
  def handle_in("bid", %{"cents" => cents}, socket) when is_integer(cents),
    do: {:reply, {:ok, %{highest: cents}}, assign(socket, :highest, cents)}

  def handle_in("note", %{"text" => _text}, socket), do: {:ok, socket} # expect: bad-return
end
