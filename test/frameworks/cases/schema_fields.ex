# A schema types its struct's fields, and says nothing of `nil` or of what is loaded.
defmodule Garden.Fields do
  alias Garden.{Bed, Plant}

  def shout(%Plant{} = plant), do: String.upcase(plant.height) # expect: bad-argument
  def matched(%Plant{species: species}), do: species + 1 # expect: bad-argument
  def year(%Plant{} = plant), do: plant.sown_on.yaer # expect: bad-match
  def tags(%Plant{} = plant), do: String.trim(plant.tags) # expect: bad-argument
  def many(%Bed{} = bed), do: bed.plants.species # expect: bad-match
  def one(%Plant{} = plant), do: plant.bed.nmae # expect: bad-match
  def embed(%Bed{} = bed), do: bed.soil.acid # expect: bad-match
  def custom(%Plant{} = plant), do: String.trim(plant.colour) # expect: bad-argument

  def built, do: %Plant{stage: :sprut} # expect: bad-argument
  def compared(%Plant{} = plant), do: plant.stage == :flowring # expect: bad-argument
  def head(%Plant{stage: :seeds}), do: true # expect: bad-argument
  def head(%Plant{}), do: false

  def untyped(%Plant{} = plant), do: {String.trim(plant.extra), plant.extra + 1}
  def filled(%Plant{} = plant), do: {String.upcase(plant.species), plant.bed.name}
  def empty(%Plant{} = plant), do: if(is_nil(plant.species), do: "", else: plant.species)
  def unloaded(%Bed{plants: %Ecto.Association.NotLoaded{}}), do: 0
  def unloaded(%Bed{plants: plants}), do: length(plants)
end

defmodule Garden.StrictFields do
  use Melix
  alias Garden.{Plant, Repo}

  @spec label(integer()) :: String.t()
  def label(id) do
    plant = Repo.get!(Plant, id)
    String.upcase(plant.species) <> plant.bed.name
  end

  @spec names(integer()) :: [String.t()]
  def names(id), do: ["plant"] ++ Enum.map(Repo.get!(Plant, id).notes, & &1.text)

  @spec height(integer()) :: String.t()
  def height(id), do: Repo.get!(Plant, id).height # expect: bad-return
end

# The user's type wins for the fields that it names.
defmodule Garden.Tool do
  use Ecto.Schema
  @type t :: %__MODULE__{size: :small | :large}

  schema "tools" do
    field :size, Garden.Anything
    field :weight, :integer
  end

  @spec size(t) :: term()
  def size(tool), do: String.trim(tool.size) # expect: bad-argument

  @spec weight(t) :: term()
  def weight(tool), do: String.trim(tool.weight) # expect: bad-argument
end
