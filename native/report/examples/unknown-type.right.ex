defmodule Greeting do
  use Melix

  @spec hello(String.t()) :: String.t()
  def hello(name), do: "Hello, " <> name
end
