defmodule Badge do
  @spec label(atom()) :: String.t()
  def label(role), do: String.upcase(role)
end
