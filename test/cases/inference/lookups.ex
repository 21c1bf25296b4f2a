defmodule Lookups.Guest do
  defstruct [:name]

  def address(host), do: %{host: host, port: 80}
  def name(options), do: Map.fetch!(options, :name)
end

defmodule Lookups.Wrong do
  alias Lookups.Guest

  def fetched(%Guest{} = guest), do: Map.fetch!(guest, :nmae) # expect: bad-match
  def updated(%Guest{} = guest), do: Map.update!(guest, :nmae, & &1) # expect: bad-match
  def of_a_map(host), do: Map.fetch!(Guest.address(host), :prot) # expect: bad-match
  def of_an_argument, do: Guest.name(%{title: "a"}) # expect: bad-argument
  def by_string(host), do: Guest.address(host)["host"] # expect: absent-key
  def never_there(name), do: Map.get(%Guest{name: name}, :nmae) # expect: absent-key
  def by_path(%Guest{} = guest), do: get_in(guest, [:name]) # expect: bad-argument
  def spawned(host), do: spawn(Guest, :adress, [host]) # expect: undefined-function
  def started(host), do: Task.start(Guest, :address, [host, 80]) # expect: undefined-function
  def raised(text), do: raise(ArgumentError, msg: text) # expect: bad-match

  def reason(path) do
    with {:error, reason} <- File.read(path), do: raise(reason) # expect: bad-argument
  end
end

defmodule Lookups.Right do
  alias Lookups.Guest

  def fetched(%Guest{} = guest), do: Map.fetch!(guest, :name)
  def optional(host), do: Map.get(Guest.address(host), :scheme, "http")
  def added_elsewhere(name), do: Map.get(%Guest{name: name}, :title)
  def by_path(%Guest{} = guest), do: get_in(guest, [Access.key(:name)])
  def spawned(host), do: spawn(Guest, :address, [host])
  def raised(text), do: raise(ArgumentError, message: text)
  def last_line(text), do: List.last(String.split(text, "\n")) || ""
end
