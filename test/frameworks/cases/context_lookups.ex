defmodule ContextLookups.Repo do
  use Ecto.Repo, otp_app: :cases, adapter: Ecto.Adapters.Postgres
end

defmodule ContextLookups.Shed do
  use Ecto.Schema

  schema "sheds" do
    field :name, :string
  end
end

defmodule ContextLookups.Sheds do
  alias ContextLookups.{Repo, Shed}

  def get(id), do: Repo.get(Shed, id)
  def only, do: Repo.one(Shed)
end

defmodule ContextLookups.Signs do
  alias ContextLookups.Sheds

  def looked_up(id), do: Sheds.get(id).name # risk: bad-match
  def handed_on(id), do: Ecto.Changeset.change(Sheds.get(id)) # risk: bad-argument
  def checked(id), do: if(shed = Sheds.get(id), do: shed.name)
  def of_the_only_one, do: Sheds.only().name # risk: bad-match
end
