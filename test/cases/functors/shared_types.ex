# Brackets fix an abstract type in `like`, in a package and in a submodule.
defmodule FnShared.Source do
  use Melix
  @opaque token
  @callback next() :: token
end

defmodule FnShared.Sink do
  use Melix
  @opaque token
  @callback take(token) :: :ok
end

defmodule FnShared.Machine do
  use Melix
  @opaque token
  @submodule In :: FnShared.Source[token: token]
  @callback run(token) :: :ok
end

defmodule FnShared.Mill.In do
  use Melix
  @behaviour FnShared.Source
  @type token :: integer()
  def next, do: 1
end

defmodule FnShared.Mill do
  use Melix
  @behaviour FnShared.Machine
  @type token :: integer()
  def run(_token), do: :ok

  @spec take(token) :: :ok
  def take(_token), do: :ok
end

defmodule FnShared.Press.In do
  use Melix
  @behaviour FnShared.Source
  @type token :: atom()
  def next, do: :sheet
end

defmodule FnShared.Press do
  use Melix
  @behaviour FnShared.Machine # expect: member-mismatch
  @type token :: integer()
  def run(_token), do: :ok
end

defmodule FnShared.Drain do
  use Melix
  @behaviour FnShared.Sink
  @type token :: integer()
  def take(_token), do: :ok
end

defmodule FnShared do
  use Melix
  alias FnShared.{Drain, Machine, Mill, Press, Sink, Source}
  @type pipe :: {from :: behaviour(Source), Sink[token: from.token]}

  @spec flow(pipe) :: :ok
  def flow({from, to}), do: to.take(from.next())

  @spec crossed(pipe, pipe) :: :ok
  def crossed({from, _}, {_, to}), do: to.take(from.next()) # expect: bad-argument

  def fitting, do: flow({Mill.In, Drain})
  def unfitting, do: flow({Press.In, Drain}) # expect: bad-argument

  @spec feed(from :: behaviour(Source), like(Sink[token: from.token])) :: :ok
  def feed(from, to), do: to.take(from.next())

  def alike, do: feed(Mill.In, Mill)
  def unlike, do: feed(Press.In, Mill) # expect: bad-argument

  @spec step(behaviour(Machine)) :: :ok
  def step(machine), do: machine.run(Module.concat(machine, In).next())

  @spec widened(Source[token: integer()]) :: Source[token: number()]
  def widened(source), do: source # expect: bad-return

  @spec forgotten(Source[token: integer()]) :: behaviour(Source)
  def forgotten(source), do: source

  @spec generic(Source[token: t], Sink[token: t]) :: :ok when t: var
  def generic(from, to), do: to.take(from.next())

  def generic_call, do: generic(Mill.In, Drain)

  @spec misspelt(Source[tokne: integer()]) :: :ok # expect: bad-instantiation
  def misspelt(_source), do: :ok
end
