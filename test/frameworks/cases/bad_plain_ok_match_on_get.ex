# `Repo.get/2` gives the struct or nil and never `{:ok, _}`, so every kiln is reported as missing.
defmodule Pottery.Repo do
  use Ecto.Repo, otp_app: :pottery, adapter: Ecto.Adapters.Postgres
end

defmodule Pottery.Kiln do
  use Ecto.Schema

  schema "kilns" do
    field :degrees, :integer
  end
end

defmodule Pottery.Kilns do
  alias Pottery.{Kiln, Repo}

  def temperature(id) do
    case Repo.get(Kiln, id) do
      {:ok, kiln} -> {:ok, kiln.degrees} # expect: unreachable-clause
      _missing -> {:error, :not_found}
    end
  end
end
