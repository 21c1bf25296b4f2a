defmodule Outcomes.StringKeys.Accounts do
  def register(%{"email" => email}), do: {:ok, email}
  def signup(params), do: register(params)
  def lookup(id), do: {:ok, %{id: id}}
end

defmodule Outcomes.StringKeys do
  alias Outcomes.StringKeys.Accounts

  def right(email), do: Accounts.register(%{"email" => email})
  def computed(key), do: Accounts.register(%{key => 1})
  def added(email), do: Accounts.register(Map.put(%{}, "email", email))
  def wrong(email), do: Accounts.register(%{email: email}) # expect: bad-argument
  def deeper(email), do: Accounts.signup(%{email: email}) # expect: bad-argument

  def nested(id) do
    {:ok, %{"id" => id}} = Accounts.lookup(id) # expect: bad-match
    id
  end

  def in_case(id) do
    case Accounts.lookup(id) do
      {:ok, %{"id" => id}} -> id # expect: unreachable-clause
      {:ok, _other} -> nil
    end
  end
end
