# `init/1` returns a keyword list and `call/2` reads a map, so every request raises.
defmodule Weir.Limit do
  use Melix
  @behaviour Plug

  @impl true
  @spec init([{:bytes, integer()}]) :: [{:bytes, integer()}]
  def init(opts), do: Keyword.put_new(opts, :bytes, 1_000)

  @impl true
  @spec call(Plug.Conn.t(), %{bytes: integer()}) :: Plug.Conn.t()
  def call(conn, opts), do: Plug.Conn.assign(conn, :limit, opts.bytes) # expect: bad-argument
end
