# The query compiles, and raises an Ecto.QueryError when run: the schema has `:departs_at`, not `:depart_at`.
defmodule Tramway.Repo do
  use Ecto.Repo, otp_app: :tramway, adapter: Ecto.Adapters.Postgres
end

defmodule Tramway.Trip do
  use Ecto.Schema

  schema "trips" do
    field :line, :string
    field :departs_at, :utc_datetime
  end
end

defmodule Tramway.Trips do
  import Ecto.Query
  alias Tramway.{Repo, Trip}

  def upcoming(line, now) do
    Repo.all(from t in Trip, where: t.line == ^line and t.depart_at > ^now) # expect: bad-argument
  end
end
