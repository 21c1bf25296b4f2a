# `Repo.all/1` gives a list even with `limit: 1`, and reading `.millimetres` of a list raises.
defmodule Rainfall.Repo do
  use Ecto.Repo, otp_app: :rainfall, adapter: Ecto.Adapters.Postgres
end

defmodule Rainfall.Reading do
  use Ecto.Schema

  schema "readings" do
    field :millimetres, :integer
    field :taken_on, :date
  end
end

defmodule Rainfall.Readings do
  import Ecto.Query
  alias Rainfall.{Reading, Repo}

  def latest do
    reading = Repo.all(from r in Reading, order_by: [desc: r.taken_on], limit: 1)
    reading.millimetres # expect: bad-match
  end
end
