defmodule Plug do
  @type opts :: binary() | tuple() | atom() | number() | [opts] | %{optional(opts) => opts}

  @callback init(opts) :: opts
  @callback call(Plug.Conn.t(), opts) :: Plug.Conn.t()
end

defmodule Plug.Builder do
  defmacro __using__(_options) do
    quote do
      @behaviour Plug
      @before_compile Plug.Builder
      Module.register_attribute(__MODULE__, :plugs, accumulate: true)
      import Plug.Conn
      import Plug.Builder, only: [plug: 1, plug: 2]

      def init(options), do: options
      def call(conn, _options), do: plug_builder_call(conn)
      defoverridable Plug
    end
  end

  defmacro plug(plug, options \\ []), do: quote(do: @plugs({unquote(plug), unquote(options)}))

  defmacro __before_compile__(env) do
    {conn, body} = compile(Module.get_attribute(env.module, :plugs))
    quote do: defp(plug_builder_call(unquote(conn)), do: unquote(body))
  end

  @doc "The code that runs these plugs, the last first, and its variable."
  def compile(plugs) do
    conn = quote(do: conn)

    body =
      Enum.reduce(plugs, conn, fn {plug, options}, rest ->
        quote generated: true do
          case unquote(step(plug, conn, Macro.escape(options))) do
            %Plug.Conn{halted: true} = conn -> conn
            %Plug.Conn{} = conn -> unquote(rest)
            other -> raise "not a conn: #{inspect(other)}"
          end
        end
      end)

    {conn, body}
  end

  defp step(plug, conn, options) do
    if String.starts_with?("#{plug}", "Elixir."),
      do: quote(do: unquote(plug).call(unquote(conn), unquote(plug).init(unquote(options)))),
      else: quote(do: unquote(plug)(unquote(conn), unquote(options)))
  end
end

defmodule Plug.Router do
  defmacro __using__(_options) do
    quote do
      use Plug.Builder
      import Plug.Router

      def dispatch(conn, _options), do: route(conn.path_info).(conn)
    end
  end

  # As a plug, `match` does nothing.
  defmacro match(conn, []), do: conn

  for verb <- [:get, :post, :match] do
    defmacro unquote(verb)(path, do: body) do
      segments = if is_binary(path), do: Enum.map(Path.split(path), &segment/1), else: path

      quote do
        defp route(unquote(segments)), do: fn var!(conn) -> unquote(body) end
      end
    end
  end

  defp segment(":" <> name), do: Macro.var(String.to_atom(name), nil)
  defp segment(text), do: text
end

defmodule Plug.ErrorHandler do
  @callback handle_errors(Plug.Conn.t(), %{kind: atom(), reason: term(), stack: list()}) ::
              no_return()

  defmacro __using__(_options) do
    quote location: :keep do
      @behaviour Plug.ErrorHandler
      @impl Plug.ErrorHandler
      def handle_errors(conn, _error), do: Plug.Conn.send_resp(conn, conn.status, "")
      defoverridable handle_errors: 2
    end
  end
end

defmodule Plug.Parsers do
  def init(options), do: options
  def call(conn, _options), do: conn
end
