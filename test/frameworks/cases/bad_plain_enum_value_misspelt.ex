# The enum has `:cancelled`. Ecto cannot dump `:canceled`, so the update raises an Ecto.ChangeError.
defmodule Tutoring.Repo do
  use Ecto.Repo, otp_app: :tutoring, adapter: Ecto.Adapters.Postgres
end

defmodule Tutoring.Lesson do
  use Ecto.Schema

  schema "lessons" do
    field :status, Ecto.Enum, values: [:booked, :taught, :cancelled]
  end
end

defmodule Tutoring.Lessons do
  alias Tutoring.{Lesson, Repo}

  def cancel(%Lesson{} = lesson) do
    lesson
    |> Ecto.Changeset.change(status: :canceled) # expect: bad-argument
    |> Repo.update()
  end
end
