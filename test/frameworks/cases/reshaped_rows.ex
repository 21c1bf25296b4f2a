# Rows that differ from their schema: a select replaces a field, or another table borrows the schema.
defmodule Harvest.Crop do
  use Ecto.Schema

  schema "crops" do
    field :name, :string
    field :grade, :integer
    field :tags, {:array, :string}, default: []
  end
end

defmodule Harvest.Labels do
  import Ecto.Query
  alias Garden.Repo
  alias Harvest.Crop

  def merged do
    crops = Crop |> select_merge([c], %{grade: fragment("chr(64 + ?)", c.grade)}) |> Repo.all()
    Enum.map(crops, &String.downcase(&1.grade))
  end

  def untouched do
    crops = Crop |> select_merge([c], %{name: fragment("upper(?)", c.name)}) |> Repo.all()
    Enum.map(crops, &String.downcase(&1.grade)) # expect: bad-argument
  end

  def built, do: from(c in Crop, select: %Crop{grade: c.name}) |> Repo.all() |> Enum.map(&String.downcase(&1.grade))
  def misread, do: from(c in Crop, select: %Crop{grade: c.name}) |> Repo.all() |> Enum.map(&(&1.grade + 1)) # expect: bad-argument

  def ranked, do: from(c in {"ranked", Crop}, order_by: c.position)
  def ranked_later, do: {"ranked", Crop} |> order_by([c], c.position)
  def joined, do: from(c in Crop, join: r in {"ranked", Crop}, on: r.id == c.id, order_by: r.position)
  def typo, do: from(c in {"ranked", Crop}, order_by: c.grades) # expect: bad-argument
  def own_table, do: from(c in Crop, order_by: c.position) # expect: bad-argument
end

defmodule Harvest.Words do
  use Melix

  def all(%Harvest.Crop{} = crop) do
    fields = Map.from_struct(crop)

    Enum.flat_map([:name, :tags], fn
      :tags = name -> Enum.map(fields[name], &String.upcase/1)
      name -> List.wrap(fields[name])
    end)
  end

  def grade(%Harvest.Crop{} = crop), do: String.upcase(Map.from_struct(crop)[:grade]) # expect: bad-argument
end
