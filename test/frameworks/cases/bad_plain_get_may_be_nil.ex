# `Repo.get/2` gives nil for an unknown id, and reading `.label` of nil raises.
defmodule Marina.Repo do
  use Ecto.Repo, otp_app: :marina, adapter: Ecto.Adapters.Postgres
end

defmodule Marina.Berth do
  use Ecto.Schema

  schema "berths" do
    field :label, :string
  end
end

defmodule Marina.Berths do
  alias Marina.{Berth, Repo}

  def sign(id) do
    berth = Repo.get(Berth, id)
    "Berth " <> berth.label # risk: bad-match
  end
end
