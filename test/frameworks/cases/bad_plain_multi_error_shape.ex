# A failed Multi gives `{:error, step, value, changes}`, so an invalid form raises a CaseClauseError.
defmodule Creamery.Repo do
  use Ecto.Repo, otp_app: :creamery, adapter: Ecto.Adapters.Postgres
end

defmodule Creamery.Batch do
  use Ecto.Schema
  import Ecto.Changeset

  schema "batches" do
    field :litres, :integer
  end

  def changeset(batch, attrs), do: batch |> cast(attrs, [:litres]) |> validate_required([:litres])
end

defmodule Creamery.Batches do
  alias Creamery.{Batch, Repo}
  alias Ecto.Multi

  def start(attrs) do
    multi = Multi.insert(Multi.new(), :batch, Batch.changeset(%Batch{}, attrs))

    case Repo.transaction(multi) do # risk: non-exhaustive
      {:ok, %{batch: batch}} -> {:ok, batch}
      {:error, changeset} -> {:error, changeset} # expect: unreachable-clause
    end
  end
end
