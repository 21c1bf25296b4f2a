# The repo and the schemas that the cases beside this file share.
defmodule Garden.Repo do
  use Ecto.Repo, otp_app: :garden, adapter: Ecto.Adapters.Postgres
end

defmodule Garden.Colour do
  use Ecto.Type
  @type t :: {byte(), byte(), byte()}

  def type, do: :integer
  def cast(colour), do: {:ok, colour}
  def load(grey), do: {:ok, {grey, grey, grey}}
  def dump({grey, _green, _blue}), do: {:ok, grey}
end

defmodule Garden.Anything do
  use Ecto.Type

  def type, do: :binary
  def cast(value), do: {:ok, value}
  def load(value), do: {:ok, value}
  def dump(value), do: {:ok, value}
end

defmodule Garden.Soil do
  use Ecto.Schema

  embedded_schema do
    field :acidity, :float
  end
end

defmodule Garden.Bed do
  use Ecto.Schema

  schema "beds" do
    field :name, :string
    embeds_one :soil, Garden.Soil
    has_many :plants, Garden.Plant
    has_many :notes, through: [:plants, :notes]
  end
end

defmodule Garden.Note do
  use Ecto.Schema

  schema "notes" do
    field :text, :string
    belongs_to :plant, Garden.Plant
  end
end

defmodule Garden.Plant do
  use Ecto.Schema
  import Ecto.Changeset

  schema "plants" do
    field :species, :string
    field :height, :integer
    field :sown_on, :date
    field :tags, {:array, :string}
    field :stage, Ecto.Enum, values: [:seed, :sprout, :flowering]
    field :colour, Garden.Colour
    field :extra, Garden.Anything
    field :thirst, :integer, virtual: true
    belongs_to :bed, Garden.Bed
    has_many :notes, Garden.Note
  end

  def changeset(plant, attrs), do: cast(plant, attrs, [:species, :height, :stage, :thirst])
end
