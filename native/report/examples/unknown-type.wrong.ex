defmodule Greeting do
  use Melix

  @spec hello(String.text()) :: String.t()
  def hello(name), do: "Hello, " <> name
end
