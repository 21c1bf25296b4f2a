defmodule Comparisons.Plan do
  def default, do: %{seats: 1}
  def kind(seats), do: if(seats > 1, do: :team, else: :single)
  def fetch(id), do: if(id > 0, do: {:ok, default()}, else: {:error, :not_found})
  def find(id), do: if(id > 0, do: %{id: id})
end

defmodule Comparisons.Wrong do
  alias Comparisons.Plan

  def exactly(seats), do: Plan.kind(seats) === :teams # expect: unreachable-clause
  def among(seats), do: Plan.kind(seats) in [:teams, :free] # expect: unreachable-clause
  def of_a_constant, do: Plan.kind(3) == "team" # expect: unreachable-clause
  def ordered(plans), do: length(plans) > "3" # expect: unreachable-clause
  def empty(plans), do: Enum.map(plans, & &1) == 0 # expect: unreachable-clause
  def unchecked(id), do: Plan.find(id).id # risk: bad-match

  # What the pair holds is a constant, but its tags are not.
  def fetched(id) do
    case Plan.fetch(id) do # expect: non-exhaustive
      {:ok, plan} -> plan
      :error -> nil # expect: unreachable-clause
    end
  end
end

defmodule Comparisons.Right do
  alias Comparisons.Plan

  def among(seats), do: Plan.kind(seats) in [:team, :free]
  def of_a_constant, do: Plan.kind(3) == :single
  def unlimited(plans), do: length(plans) < :infinity

  def seats(id) do
    case Plan.fetch(id) do
      {:ok, %{seats: 2}} -> 2
      {:ok, _plan} -> 1
      {:error, :not_found} -> 0
    end
  end
end
