# Each function of a repo follows its schema, changeset or query.
defmodule Garden.Results do
  import Ecto.Query
  alias Ecto.Multi
  alias Garden.{Bed, Plant, Repo}

  def by_options(id), do: Repo.get!(Plant, id, prefix: "old").name # expect: bad-match
  def by_field(name), do: Repo.get_by!(Bed, name: name).species # expect: bad-match
  def each, do: Enum.map(Repo.all(Plant), & &1.name) # expect: bad-match
  def counted, do: String.trim(Repo.aggregate(Plant, :count)) # expect: bad-argument
  def deleted, do: Repo.delete_all(Plant) + 1 # expect: bad-argument
  def reloaded(%Bed{} = bed), do: Repo.reload!(bed).height # expect: bad-match
  def struct_for_changeset(%Plant{} = plant), do: Repo.update(plant) # expect: bad-argument
  def pair_for_struct(attrs), do: create(attrs).id # expect: bad-match
  def preloaded_pair(attrs), do: attrs |> create() |> Repo.preload(:bed) # expect: bad-argument
  def changeset_for_struct(attrs), do: Plant.changeset(%Plant{}, attrs).id # expect: bad-match

  def create(attrs), do: %Plant{} |> Plant.changeset(attrs) |> Repo.insert()

  def created(attrs) do
    {:ok, plant} = create(attrs)
    plant.name # expect: bad-match
  end

  def raising(attrs) do
    {:ok, _plant} = %Plant{} |> Plant.changeset(attrs) |> Repo.insert!() # expect: bad-match
  end

  def transaction(id) do
    {:ok, plant} = Repo.transaction(fn -> Repo.get!(Plant, id) end)
    plant.name # expect: bad-match
  end

  def untagged(id), do: Repo.transact(fn -> Repo.get!(Plant, id) end) # expect: bad-return

  def step(attrs) do
    Multi.new()
    |> Multi.insert(:plant, Plant.changeset(%Plant{}, attrs))
    |> Multi.run(:name, fn _repo, %{plant: plant} -> {:ok, plant.name} end) # expect: bad-match
    |> Multi.run(:log, fn _repo, _changes -> :ok end) # expect: bad-return
    |> Repo.transaction()
  end

  def column, do: Repo.one!(from p in Plant, select: p.species).id # expect: bad-match
  def map, do: Repo.one!(from p in Plant, select: %{tall: p.height}).height # expect: bad-match

  def tuple do
    for {_id, height} <- Repo.all(from p in Plant, select: {p.id, p.height}),
        do: String.trim(height) # expect: bad-argument
  end

  def joined, do: Repo.one!(from p in Plant, join: b in assoc(p, :bed), select: b).name
  def any_query(query), do: Repo.one!(query).whatever
  def any_select(query), do: Repo.one!(where(query, [p], p.height > 1)).whatever
  def table, do: Repo.one!(from r in "rows", select: %{id: r.id}).id
end

# A repo's function that the user has written is an ordinary one.
defmodule Garden.OwnRepo do
  use Ecto.Repo, otp_app: :garden, adapter: Ecto.Adapters.Postgres
  defoverridable get: 2, get: 3

  def get(_schema, id), do: {:ok, id}
  def get(_schema, id, _options), do: {:ok, id}
end

defmodule Garden.OwnResults do
  def fetch(id) do
    {:ok, found} = Garden.OwnRepo.get(Garden.Plant, id)
    found
  end
end

# A function that hands its arguments on to a repo is as good as the repo's.
defmodule Garden.GuardedRepo do
  defdelegate all(queryable, options \\ []), to: Garden.Repo
  defdelegate one(queryable, options \\ []), to: Garden.Repo

  def get!(queryable, id, options \\ []) do
    Process.put(:last_id, id)
    Garden.Repo.get!(queryable, id, options)
  end
end

defmodule Garden.Scopes do
  import Ecto.Query

  def tall(query \\ Garden.Plant), do: where(query, [p], p.height > 100)
  def species(query), do: select(query, [p], p.species)
  def other(query), do: query |> Garden.Scopes.hidden() |> where([p], p.height > 1)

  @spec hidden(term()) :: Ecto.Query.t()
  def hidden(query), do: select(query, [p], %{size: p.height})
end

# A query keeps its schema through the functions that add to it.
defmodule Garden.ScopedResults do
  alias Garden.{GuardedRepo, Plant, Repo, Scopes}

  def guarded(id), do: GuardedRepo.get!(Plant, id).name # expect: bad-match
  def scoped, do: Repo.one!(Scopes.tall(Plant)).name # expect: bad-match
  def by_default, do: Repo.get_by(Scopes.tall(), name: "fern") # expect: bad-argument
  def selected, do: Plant |> Scopes.tall() |> Scopes.species() |> Repo.one!() |> String.trim()
  def out_of_sight, do: Repo.one!(Scopes.other(Plant)).size
end

# Strict code is not held to what cannot happen here.
defmodule Garden.StrictResults do
  use Melix
  import Ecto.Query
  alias Garden.{Plant, Repo}

  @spec count() :: non_neg_integer()
  def count, do: Repo.one(from p in Plant, select: count(p.id))

  @spec first() :: %Plant{}
  def first, do: Repo.one(from p in Plant, limit: 1) # expect: bad-return

  @spec sow() :: {:ok, %Plant{}}
  def sow, do: Repo.insert(%Plant{})

  @spec both() :: {:ok, non_neg_integer()}
  def both, do: Repo.transaction(fn -> count() end)

  @spec checked(Ecto.Changeset.t()) :: Ecto.Changeset.t()
  def checked(changeset), do: Ecto.Changeset.validate_change(changeset, :height, fn :height, _ -> [] end)
end
