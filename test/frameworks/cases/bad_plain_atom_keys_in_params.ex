# Params have string keys, so the only clause never matches and every request is answered with 400.
defmodule Atlas.PlaceController do
  use Phoenix.Controller, formats: [:json]

  def show(conn, %{slug: slug}) do # expect: bad-match
    json(conn, %{place: slug})
  end
end

defmodule Atlas.Router do
  use Phoenix.Router, helpers: false

  get "/places/:slug", Atlas.PlaceController, :show
end
