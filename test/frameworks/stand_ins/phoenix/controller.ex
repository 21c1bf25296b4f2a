defmodule Phoenix.Controller do
  alias Plug.Conn

  defmacro __using__(_options) do
    quote do
      import Phoenix.Controller
      import Plug.Conn
      use Phoenix.Controller.Pipeline
    end
  end

  defmacro action_fallback(plug), do: quote(do: @phoenix_fallback(unquote(plug)))

  @spec accepts(Conn.t(), [binary()]) :: Conn.t()
  def accepts(conn, _formats), do: conn
  @spec action_name(Conn.t()) :: atom()
  def action_name(conn), do: conn.private.phoenix_action
  @spec json(Conn.t(), term()) :: Conn.t()
  def json(conn, _data), do: conn
  @spec render(Conn.t(), binary() | atom(), keyword() | map()) :: Conn.t()
  def render(conn, _template, _assigns), do: conn

  def put_flash(conn, _key, _message), do: conn
  def redirect(conn, _options), do: conn
end

defmodule Phoenix.Controller.Pipeline do
  defmacro __using__(_options) do
    quote do
      @behaviour Plug
      @before_compile Phoenix.Controller.Pipeline
      @phoenix_fallback nil
      Module.register_attribute(__MODULE__, :plugs, accumulate: true)
      import Plug.Builder, only: [plug: 1, plug: 2]

      def init(options), do: options
      def call(conn, action) when is_atom(action), do: phoenix_controller_pipeline(conn)

      def action(conn, _options),
        do: apply(__MODULE__, conn.private.phoenix_action, [conn, conn.params])

      defoverridable init: 1, call: 2, action: 2
    end
  end

  defmacro __before_compile__(env) do
    {conn, body} = Plug.Builder.compile([{:action, []} | Module.get_attribute(env.module, :plugs)])

    quote do
      defoverridable action: 2

      def action(conn, options) do
        result = super(conn, options)
        unquote(fallback(Module.get_attribute(env.module, :phoenix_fallback)))
      end

      defp phoenix_controller_pipeline(unquote(conn)), do: unquote(body)
    end
  end

  defp fallback(nil), do: quote(do: result)

  defp fallback(plug) do
    quote do
      plug = unquote(plug)

      case result do
        %Plug.Conn{} = conn -> conn
        other -> plug.call(conn, plug.init(other))
      end
    end
  end
end
