# `Repo.preload/2` raises an ArgumentError, because the association is `:singers`, not `:singer`.
defmodule Chorus.Repo do
  use Ecto.Repo, otp_app: :chorus, adapter: Ecto.Adapters.Postgres
end

defmodule Chorus.Singer do
  use Ecto.Schema

  schema "singers" do
    field :name, :string
    belongs_to :section, Chorus.Section
  end
end

defmodule Chorus.Section do
  use Ecto.Schema

  schema "sections" do
    field :voice, :string
    has_many :singers, Chorus.Singer
  end
end

defmodule Chorus.Sections do
  alias Chorus.{Repo, Section}

  def get_section!(id) do
    Section
    |> Repo.get!(id)
    |> Repo.preload(:singer) # expect: bad-argument
  end
end
