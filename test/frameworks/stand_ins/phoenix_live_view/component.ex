defmodule Phoenix.Component do
  defmacro __using__(_options) do
    quote do
      import Phoenix.Component
      @on_definition Phoenix.Component
      @before_compile Phoenix.Component
      Module.register_attribute(__MODULE__, :attrs, accumulate: true)
      Module.register_attribute(__MODULE__, :slots, accumulate: true)
      Module.register_attribute(__MODULE__, :components, accumulate: true)
    end
  end

  defmacro attr(name, type, options \\ []) do
    quote do
      @attrs %{name: unquote(name), type: attr_type(unquote(type)), opts: unquote(options)}
    end
  end

  defmacro slot(name, options \\ []) do
    quote do
      outer = Module.delete_attribute(__MODULE__, :attrs)
      unquote(options[:do])
      @slots %{name: unquote(name), attrs: Module.delete_attribute(__MODULE__, :attrs)}
      for attr <- outer, do: @attrs(attr)
    end
  end

  def attr_type(type), do: if("#{type}" =~ "Elixir.", do: {:struct, type}, else: type)

  def __on_definition__(%{module: module}, _kind, name, _params, _guards, _body) do
    [attrs, slots] = for key <- [:attrs, :slots], do: Module.delete_attribute(module, key)

    if attrs ++ slots != [],
      do: Module.put_attribute(module, :components, {name, %{attrs: attrs, slots: slots}})
  end

  defmacro __before_compile__(env) do
    components = Map.new(Module.get_attribute(env.module, :components))

    with_defaults =
      for {name, %{attrs: attrs}} <- components do
        defaults = for attr <- attrs, {:default, value} <- attr.opts, do: {attr.name, value}

        quote do
          defoverridable [{unquote(name), 1}]

          def unquote({name, [], [quote(do: assigns)]}),
            do: super(Map.merge(unquote(Macro.escape(Map.new(defaults))), assigns))
        end
      end

    [quote(do: def(__components__, do: unquote(Macro.escape(components)))) | with_defaults]
  end

  defmacro sigil_H({:<<>>, _meta, [text]}, []),
    do: Phoenix.LiveView.TagEngine.compile(text, __CALLER__)

  def assign(target, _assigns), do: target
  def assign(target, _key, _value), do: target
  def assign_new(target, _key, _function), do: target
  def update(target, _key, _function), do: target

  def form(assigns), do: assigns.inner_block
  def link(assigns), do: assigns.inner_block
  def render_slot(slot, argument \\ nil), do: slot.inner_block.(nil, argument)
  def to_form(params, _options \\ []), do: Process.get(params)
end
