# A plug returns a conn, and its `call/2` gets what its `init/1` returned.
defmodule Gate.WrongOptions do
  @behaviour Plug

  def init(options), do: Keyword.put_new(options, :limit, 9)
  def call(conn, options), do: Plug.Conn.assign(conn, :limit, options.limit) # expect: bad-match
end

defmodule Gate.ReturnsOk do
  @behaviour Plug

  def init(options), do: options
  def call(_conn, _options), do: :ok # expect: bad-return
end

defmodule Gate.WithoutBehaviour do
  def init(options), do: options
  def call(conn, _options), do: {:ok, conn} # expect: bad-return
end

defmodule Gate.NoPlug do
  def call(conn, _options), do: {:ok, conn}
end

defmodule Gate.Pipeline do
  use Plug.Builder

  plug Gate.WithoutBehaviour
  plug :paged
  plug :tagged

  def paged(conn, _options), do: assign(conn, :page, conn.params[:page]) # expect: bad-match
  def tagged(conn, _options), do: {:cont, conn} # expect: bad-return
  def helper(conn, _options), do: {:cont, conn}
end

# Through a module value, a plug's options are abstract.
defmodule Gate.Runner do
  use Melix

  @spec run(behaviour(Plug), Plug.Conn.t()) :: Plug.Conn.t()
  def run(plug, conn), do: plug.call(conn, plug.init([]))

  @spec skip_init(behaviour(Plug), Plug.Conn.t()) :: Plug.Conn.t()
  def skip_init(plug, conn), do: plug.call(conn, []) # expect: bad-argument|opaque-violation
end

# A type of the plug's own that is named as one of Plug's is unrelated to it.
defmodule Gate.OwnOpts do
  use Melix
  @behaviour Plug
  @type opts :: [limit: integer()]

  @spec init(opts) :: %{check: (integer() -> boolean())}
  def init(_options), do: %{check: &(&1 > 0)}

  @spec call(Plug.Conn.t(), %{check: (integer() -> boolean())}) :: Plug.Conn.t()
  def call(conn, options), do: Plug.Conn.assign(conn, :ok, options.check.(conn.assigns.count))
end
