# A literal name that the schema lacks, where Ecto needs a field.
defmodule Garden.Names do
  import Ecto.Changeset
  import Ecto.Query
  alias Garden.{Bed, Note, Plant, Repo}

  @fields [:species, :hieght]

  def listed(%Plant{} = plant, attrs), do: cast(plant, attrs, @fields) # expect: bad-argument
  def words(attrs), do: cast(%Plant{}, attrs, ~w(species size)a) # expect: bad-argument
  def association(attrs), do: cast(%Plant{}, attrs, [:bed]) # expect: bad-argument
  def changed(%Plant{} = plant), do: change(plant, size: 1) # expect: bad-argument
  def by_map(%Plant{} = plant), do: change(plant, %{size: 1}) # expect: bad-argument
  def of_association(%Plant{} = plant), do: change(plant.bed, height: 1) # expect: bad-argument
  def wrong_type(%Plant{} = plant), do: change(plant, height: "tall") # expect: bad-argument

  def through_function(attrs) do
    %Plant{}
    |> Plant.changeset(attrs)
    |> validate_length(:name, max: 9) # expect: bad-argument
    |> validate_number(:size, less_than: 9) # expect: bad-argument
    |> validate_format(:title, ~r/a/) # expect: bad-argument
    |> validate_inclusion(:stage, [:seed, :wilted]) # expect: bad-argument
    |> put_change(:age, 1) # expect: bad-argument
    |> put_change(:stage, :dead) # expect: bad-argument
    |> cast_assoc(:note) # expect: bad-argument
    |> put_assoc(:species, nil) # expect: bad-argument
    |> update_change(:height, &String.trim/1) # expect: bad-argument
    |> validate_change(:height, fn :height, _height -> :ok end) # expect: bad-return
    |> validate_acceptance(:terms)
    |> validate_confirmation(:password)
    |> unique_constraint(:anything)
    |> add_error(:base, "is wrong")
  end

  def schemaless(attrs), do: {%{}, %{page: :integer}} |> cast(attrs, [:page]) |> get_field(:page)
  def unknown(changeset), do: validate_required(changeset, [:anything])

  def lookup(name), do: Repo.get_by(Plant, name: name) # expect: bad-argument
  def lookup_enum, do: Repo.get_by(Plant, stage: :sprouted) # expect: bad-argument
  def lookup_virtual, do: Repo.get_by(Plant, thirst: 1) # expect: bad-argument
  def summed, do: Repo.aggregate(Plant, :sum, :width) # expect: bad-argument
  def updated, do: Repo.update_all(Plant, set: [width: 1]) # expect: bad-argument
  def nested(%Bed{} = bed), do: Repo.preload(bed, plants: [:note]) # expect: bad-argument
  def of_list, do: Plant |> Repo.all() |> Repo.preload([:bed, :beds]) # expect: bad-argument
  def through(%Bed{} = bed), do: Repo.preload(bed, notes: :plant)
  def built(%Bed{} = bed), do: Ecto.build_assoc(bed, :plant) # expect: bad-argument
  def values, do: Ecto.Enum.values(Plant, :stages) # expect: bad-argument

  def ordered, do: from(p in Plant, order_by: [desc: p.size]) # expect: bad-argument
  def piped, do: Plant |> where([p], p.height > 1) |> select([p], p.size) # expect: bad-argument
  def keyword(name), do: where(Plant, name: ^name) # expect: bad-argument
  def enum, do: from(p in Plant, where: p.stage == :sprouted) # expect: bad-argument
  def pinned, do: from(p in Plant, where: p.stage == ^:sprouted) # expect: bad-argument
  def preloads, do: from(p in Plant, preload: [:beds]) # expect: bad-argument
  def no_association, do: from(p in Plant, join: b in assoc(p, :beds)) # expect: bad-argument

  def joins do
    from p in Plant,
      join: b in assoc(p, :bed),
      left_join: n in Note,
      on: n.plant_id == p.id,
      where: n.text == b.name,
      where: b.species == "fern" # expect: bad-argument
  end

  def later do
    tall = from p in Plant, as: :plant, where: p.height > 100
    noted = from p in tall, join: n in assoc(p, :notes), where: n.txet != "" # expect: bad-argument
    where(noted, [plant: p], p.text != "") # expect: bad-argument
  end

  def filtered, do: where(Plant, ^[size: 1]) # expect: bad-argument
  def by_dynamic, do: where(Plant, ^dynamic([p], p.height > 1))
  def any_source(query), do: where(query, [p], p.anything == 1)
  def table, do: from(r in "rows", where: r.anything == 1, select: r.other)

  def of_subquery do
    sizes = from p in Plant, select: %{size: p.height}
    from s in subquery(sizes), where: s.size > 1
  end
end
