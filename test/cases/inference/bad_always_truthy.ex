# The check returns a tuple or an atom, both of which are truthy, so everyone is let in.
defmodule EvTruthy.Policy do
  def authorize(%{admin: true}), do: :ok
  def authorize(_person), do: {:error, :forbidden}
end

defmodule EvTruthy.Door do
  def open(person) do
    if EvTruthy.Policy.authorize(person) do # expect: unreachable-clause
      :opened
    else
      :refused
    end
  end
end
