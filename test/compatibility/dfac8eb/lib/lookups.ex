defmodule Lookups do
  @spec find(term()) :: %{name: term()} | nil
  def find(id), do: Process.get(id)

  def recorded(id), do: find(id).name

  # melix:ignore bad-match: every caller has stored the user
  def ignored(id), do: find(id).name
end

defmodule Lookups.Habit do
  @spec find(term()) :: %{name: term(), age: term(), town: term()} | nil
  def find(id), do: Process.get(id)

  def name(id), do: find(id).name
  def age(id), do: find(id).age
  def town(id), do: find(id).town
end
