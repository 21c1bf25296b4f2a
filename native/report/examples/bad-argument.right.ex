defmodule Badge do
  @spec label(atom()) :: String.t()
  def label(role), do: role |> Atom.to_string() |> String.upcase()
end
