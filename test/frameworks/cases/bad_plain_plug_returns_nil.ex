# For a signed-in guard the `if` has no branch, so the plug returns nil and the pipeline raises.
defmodule Vault.DoorController do
  use Phoenix.Controller, formats: [:json]

  plug :require_guard

  def show(conn, _params), do: json(conn, %{open: false})

  defp require_guard(conn, _opts) do
    if is_nil(conn.assigns[:guard]) do # expect: bad-return
      conn |> send_resp(401, "") |> halt()
    end
  end
end
