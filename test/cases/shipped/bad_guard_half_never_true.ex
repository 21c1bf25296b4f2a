# The right of `or` runs only for nil, where `not` fails, so it is never true and an empty caption is kept.
defmodule BadGuardHalfNeverTrue.Photo do
  def captioned(%{caption: caption} = photo) when not is_nil(caption) or (not caption) == "" do # expect: unreachable-clause
    photo
  end

  def captioned(%{id: id} = photo), do: %{photo | caption: "Untitled #{id}"}
end
