defmodule CastParams.SeedController do
  use Phoenix.Controller, formats: [:json]

  def open_api_operation(:show), do: struct(OpenApiSpex.Operation, summary: "One seed")
  def show(conn, %{id: id}), do: json(conn, %{seed: id})
end

defmodule CastParams.Router do
  use Phoenix.Router, helpers: false

  get "/seeds/:id", CastParams.SeedController, :show
end
