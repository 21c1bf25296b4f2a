# The callee reads a key that the caller's map lacks: KeyError.
defmodule EvKey.Mailer do
  def envelope(person), do: {person.name, person.email}
end

defmodule EvKey.Signup do
  def welcome(name, email), do: EvKey.Mailer.envelope(%{name: name, mail: email}) # expect: bad-argument
end
