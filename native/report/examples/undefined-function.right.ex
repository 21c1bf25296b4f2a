defmodule Mailer do
  @callback deliver(String.t()) :: :ok
end

defmodule Signup do
  use Melix

  @spec welcome(behaviour(Mailer)) :: :ok
  def welcome(mailer), do: mailer.deliver("Welcome")
end
