defmodule Directory do
  use Melix
  @type key :: String.t()
  @callback known?(key) :: boolean()
end

defmodule Guests do
  use Melix
  @behaviour Directory
  @type key :: atom()

  def known?(_key), do: false
end
