# Some functions of `Keyword` pass over the bare atoms in Erlang's lists of options.
defmodule PlainFlagsInOptions do
  @defaults [:binary, packet: :line, active: false]

  def packet, do: Keyword.get(@defaults, :packet, :raw)
  def active, do: Keyword.fetch!(@defaults, :active)
  def port?, do: Keyword.has_key?(@defaults, :port)
  def options(port), do: Keyword.put(@defaults, :port, port)
  def listen(port), do: :gen_tcp.listen(0, @defaults |> Keyword.put_new(:port, port) |> Keyword.put(:backlog, 5))

  def replaced, do: Keyword.put([:binary, active: false], :active, true) # expect: bad-argument
  def names, do: Keyword.keys([:binary, active: false]) # expect: bad-argument
  def only_flags, do: Keyword.get([:binary, :inet6], :binary) # expect: bad-argument
  def by_string, do: Keyword.get(@defaults, "packet") # expect: bad-argument
end
