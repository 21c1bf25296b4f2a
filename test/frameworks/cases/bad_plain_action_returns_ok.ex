# The action ends with the log call and returns `:ok`. With no `action_fallback`, Phoenix raises for want of a
# conn.
defmodule Belfry.ChimeController do
  use Phoenix.Controller, formats: [:json]
  require Logger

  def create(conn, %{"bell" => bell}) do
    json(conn, %{rung: bell})
    Logger.info("rang #{bell}") # expect: bad-return
  end
end

defmodule Belfry.Router do
  use Phoenix.Router, helpers: false

  post "/chimes/:bell", Belfry.ChimeController, :create
end
