defmodule Plug do
  @opaque initialized_opts \\ dynamic()

  # Options that are not compiled into a pipeline may hold anything, such as a function.
  @type opts :: dynamic()

  @callback init(dynamic()) :: initialized_opts
  @callback call(Plug.Conn.t(), initialized_opts) :: Plug.Conn.t()
end

# What these hold depends on the plugs that ran before.
defmodule Plug.Conn do
  @type assigns :: dynamic() and %{optional(atom()) => dynamic()}
  @type params :: dynamic() and %{optional(dynamic()) => dynamic()}
  @type query_params :: dynamic() and %{optional(String.t()) => dynamic()}
end

defmodule Plug.Conn.Unfetched do
  @type t :: dynamic() and %Plug.Conn.Unfetched{aspect: atom()}
end

# The result is ignored, which the library writes as `no_return()`.
defmodule Plug.ErrorHandler do
  @callback handle_errors(Plug.Conn.t(), %{
              kind: :error | :throw | :exit,
              reason: dynamic(),
              stack: Exception.stacktrace()
            }) :: dynamic()
end
