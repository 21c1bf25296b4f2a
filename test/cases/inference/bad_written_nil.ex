# The lookup says itself that it may give nil, and the caller reads a field: KeyError or BadMapError.
defmodule EvNil.Plans do
  def find("free"), do: %{seats: 1}
  def find("team"), do: %{seats: 20}
  def find(_name), do: nil
end

defmodule EvNil.Billing do
  def seats(params), do: EvNil.Plans.find(params["plan"]).seats # risk: bad-match
end
