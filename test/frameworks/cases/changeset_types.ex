# A changeset casts any key of its types, also one that was added to them.
defmodule Parking.Permit do
  use Ecto.Schema
  import Ecto.Changeset

  schema "permits" do
    field :plate, :string
  end

  def with_remark(attrs) do
    changeset = cast(%__MODULE__{}, attrs, [:plate])
    changeset = %{changeset | types: Map.put(changeset.types, :remark, :string)}
    changeset |> cast(attrs, [:remark]) |> validate_required([:remark])
  end

  def with_any(attrs, types) do
    changeset = cast(%__MODULE__{}, attrs, [:plates]) # expect: bad-argument
    changeset |> Map.update!(:types, &Map.merge(&1, types)) |> cast(attrs, [:remark])
  end

  def by_helper(attrs), do: %__MODULE__{} |> change() |> add_remark() |> cast(attrs, [:remark])
  def without(attrs), do: %__MODULE__{} |> change() |> cast(attrs, [:remark]) # expect: bad-argument

  defp add_remark(changeset), do: %{changeset | types: Map.put(changeset.types, :remark, :string)}

  def rules(changeset), do: traverse_validations(changeset, fn {kind, options} -> {kind, inspect(options)} end)
  def no_rules(changeset), do: traverse_validations(changeset, fn -> :none end) # expect: bad-argument
end
