# Where nothing tells which schema a value has, a name is wrong if no schema has it.
defmodule Shed.Crate do
  use Ecto.Schema

  schema "crates" do
    field :stencil, :string
  end
end

defmodule Shed.Search do
  def new(params), do: Ecto.Changeset.cast({%{}, %{phrase: :string}}, params, [:phrase])
  def anything(changeset), do: Ecto.Changeset.get_field(changeset, :whatever)
  def plants, do: Garden.Plant
end

defmodule Shed.Helpers do
  import Ecto.Changeset
  import Ecto.Query
  alias Garden.{Plant, Repo}

  def new, do: %Plant{}

  def grown(plant), do: change(plant, tallness: 1) # expect: bad-argument
  def wilted(plant), do: change(plant, stage: :sprou) # expect: bad-argument
  def loaded(plant), do: Repo.preload(plant, bed: :weeds) # expect: bad-argument
  def thirsty(query), do: where(query, [p], p.dryness > 1) # expect: bad-argument

  def of_related(bed), do: change(bed, name: "north")
  def of_unrelated(crate), do: change(crate, stencil: "A")
  def of_schemaless(search), do: validate_required(search, :phrase)
end
