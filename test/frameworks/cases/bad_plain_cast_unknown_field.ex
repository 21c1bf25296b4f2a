# `cast/3` raises an ArgumentError, because the schema has `:postcode` and no `:post_code`.
defmodule Courier.Parcel do
  use Ecto.Schema
  import Ecto.Changeset

  schema "parcels" do
    field :street, :string
    field :postcode, :string
  end

  def changeset(parcel, attrs) do
    parcel
    |> cast(attrs, [:street, :post_code]) # expect: bad-argument
    |> validate_required([:street])
  end
end

defmodule Courier.Parcels do
  def draft(attrs), do: Courier.Parcel.changeset(%Courier.Parcel{}, attrs)
end
