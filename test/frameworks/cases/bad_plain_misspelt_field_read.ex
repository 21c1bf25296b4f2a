# The schema has `:title`, so reading `.titel` of the loaded struct raises a KeyError.
defmodule Cinema.Repo do
  use Ecto.Repo, otp_app: :cinema, adapter: Ecto.Adapters.Postgres
end

defmodule Cinema.Film do
  use Ecto.Schema

  schema "films" do
    field :title, :string
    field :minutes, :integer
  end
end

defmodule Cinema.Films do
  def get_film!(id), do: Cinema.Repo.get!(Cinema.Film, id)
end

defmodule Cinema.Poster do
  def heading(id) do
    film = Cinema.Films.get_film!(id)
    "#{film.titel} (#{film.minutes} min)" # expect: bad-match
  end
end
