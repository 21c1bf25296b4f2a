# `get_field/2` gives nil for `:end_on`, which the schema lacks, so the dates are never compared and a stay
# may end before it starts.
defmodule Hostel.Stay do
  use Ecto.Schema
  import Ecto.Changeset

  schema "stays" do
    field :starts_on, :date
    field :ends_on, :date
  end

  def changeset(%__MODULE__{} = stay, attrs) do
    changeset = cast(stay, attrs, [:starts_on, :ends_on])
    first = get_field(changeset, :starts_on)
    last = get_field(changeset, :end_on) # expect: bad-argument

    if first && last && Date.compare(first, last) == :gt do
      add_error(changeset, :ends_on, "is before the start")
    else
      changeset
    end
  end
end
