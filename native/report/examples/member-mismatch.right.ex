defmodule Directory do
  use Melix
  @type key :: String.t()
  @callback known?(key) :: boolean()
end

defmodule Guests do
  use Melix
  @behaviour Directory

  def known?(_key), do: false
end
