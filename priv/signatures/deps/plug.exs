defmodule Plug do
  @opaque initialized_opts \\ dynamic()

  # Options that are not compiled into a pipeline may hold anything, such as a function.
  @type opts :: dynamic()

  @callback init(dynamic()) :: initialized_opts
  @callback call(Plug.Conn.t(), initialized_opts) :: Plug.Conn.t()
end

defmodule Plug.Conn do
  # What these hold depends on the plugs that ran before.
  @type assigns :: dynamic() and %{optional(atom()) => dynamic()}
  @type params :: dynamic() and %{optional(dynamic()) => dynamic()}
  @type query_params :: dynamic() and %{optional(String.t()) => dynamic()}

  # Their specs ask for a keyword list, though the name of a header is a string.
  @typep early_headers :: [{binary() | atom(), term()}]

  @spec inform(t(), status(), early_headers()) :: t()
  @spec inform!(t(), status(), early_headers()) :: t()
  @spec push(t(), String.t(), early_headers()) :: t()
  @spec push!(t(), String.t(), early_headers()) :: t()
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
