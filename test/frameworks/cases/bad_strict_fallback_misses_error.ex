# The action can return `{:error, :sold_out}`, for which the fallback has no clause, so the request raises.
defmodule Puppetry.Seats do
  use Melix

  @spec reserve(String.t()) :: {:ok, integer()} | {:error, :not_found | :sold_out}
  def reserve("matinee"), do: {:ok, 12}
  def reserve("evening"), do: {:error, :sold_out}
  def reserve(_show), do: {:error, :not_found}
end

defmodule Puppetry.FallbackController do
  use Phoenix.Controller, formats: [:json]

  @spec call(Plug.Conn.t(), {:error, :not_found}) :: Plug.Conn.t()
  def call(conn, {:error, :not_found}), do: send_resp(conn, 404, "")
end

defmodule Puppetry.SeatController do
  use Melix
  use Phoenix.Controller, formats: [:json]

  action_fallback Puppetry.FallbackController

  @spec create(Plug.Conn.t(), %{String.t() => String.t()}) :: Plug.Conn.t() | {:error, :not_found | :sold_out}
  def create(conn, params) do
    with {:ok, seat} <- Puppetry.Seats.reserve(Map.get(params, "show", "matinee")) do # expect: bad-return
      json(conn, %{seat: seat})
    end
  end
end

defmodule Puppetry.Router do
  use Phoenix.Router, helpers: false

  post "/seats/:show", Puppetry.SeatController, :create
end
