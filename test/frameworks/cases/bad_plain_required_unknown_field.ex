# `validate_required/2` raises an ArgumentError, because the schema has no `:adress`.
defmodule Florist.Delivery do
  use Ecto.Schema
  import Ecto.Changeset

  schema "deliveries" do
    field :address, :string
    field :due_on, :date
  end

  def changeset(%__MODULE__{} = delivery, attrs) do
    delivery
    |> cast(attrs, [:address, :due_on])
    |> validate_required([:adress, :due_on]) # expect: bad-argument
  end
end
