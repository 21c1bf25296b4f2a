defmodule Phoenix.Router do
  defmacro __using__(_options) do
    quote do
      @before_compile Phoenix.Router
      @scope Elixir
      Module.register_attribute(__MODULE__, :routes, accumulate: true)
      import Phoenix.Router
    end
  end

  defmacro pipeline(name, do: block) do
    plugs =
      for {:plug, _meta, [plug | options]} <- statements(block),
          do: {Macro.expand(plug, __CALLER__), List.first(options, [])}

    {conn, body} = plugs |> Enum.reverse() |> Plug.Builder.compile()
    quote do: def(unquote(name)(unquote(conn), _options), do: unquote(body))
  end

  defmacro pipe_through(_pipelines), do: nil

  defmacro scope(_path, prefix, do: block) do
    quote do
      @scope unquote(prefix)
      unquote(block)
      @scope Elixir
    end
  end

  for verb <- [:get, :post, :put, :delete] do
    defmacro unquote(verb)(_path, plug, action), do: routes(plug, [action], __CALLER__)
  end

  defmacro resources(_path, plug, options \\ []) do
    all = ~w(index edit new show create update delete)a
    routes(plug, Keyword.get(options, :only, all), __CALLER__)
  end

  defmacro __before_compile__(env) do
    routes = env.module |> Module.get_attribute(:routes) |> Enum.reverse()

    for {{line, plug, action}, index} <- Enum.with_index(routes) do
      quote line: line do
        def __match_route__(_verb, unquote(index), _host),
          do: {%{}, nil, nil, {unquote(plug), unquote(action)}}
      end
    end
  end

  defp routes(plug, actions, caller) do
    quote do
      for action <- unquote(actions),
          do: @routes({unquote(caller.line), Module.concat(@scope, unquote(plug)), action})
    end
  end

  defp statements({:__block__, _meta, statements}), do: statements
  defp statements(statement), do: [statement]
end
