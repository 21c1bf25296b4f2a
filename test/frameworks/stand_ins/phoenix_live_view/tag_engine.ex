defmodule Phoenix.LiveView.TagEngine do
  # Of a template it keeps the code: `{expressions}`, components, slots, `:for`, `:if` and `:let`.

  def component(function, assigns, _caller), do: function.(assigns)
  def __assigns__(assigns, _slot, _changed), do: assigns

  def compile(text, caller) do
    first_line = caller.line + if(String.ends_with?(text, "\n"), do: 1, else: 0)
    {nodes, _rest} = text |> tokens(first_line) |> nodes([])
    rendered(nodes)
  end

  @token ~S'(\{(?:[^{}]|(?1))*\})|</[^>]+>|<[.:\w]+|/?>|[:\w-]+="[^"]*"|[:\w-]+=(?1)'

  defp tokens(text, first_line) do
    for [{start, length} | _groups] <- Regex.scan(Regex.compile!(@token), text, return: :index) do
      breaks = text |> binary_part(0, start) |> :binary.matches("\n") |> length()
      {binary_part(text, start, length), first_line + breaks}
    end
  end

  defp nodes([], done), do: {Enum.reverse(done), []}
  defp nodes([{"</" <> _name, _line} | rest], done), do: {Enum.reverse(done), rest}

  defp nodes([{"<" <> name, line} | rest], done) do
    {attributes, [{ending, _line} | rest]} = Enum.split_while(rest, &(elem(&1, 0) not in ~w(> />)))
    {children, rest} = if ending == ">", do: nodes(rest, []), else: {[], rest}
    nodes(rest, [{:tag, name, line, Enum.map(attributes, &attribute/1), children} | done])
  end

  defp nodes([{text, line} | rest], done), do: nodes(rest, [{:code, value(text, line)} | done])

  defp attribute({"{" <> _ = text, line}), do: {:rest, value(text, line)}

  defp attribute({text, line}) do
    [name, value] = String.split(text, "=", parts: 2)
    {String.to_atom(name), value(value, line)}
  end

  defp value(text, line) do
    text
    |> String.replace(~r/\A\{(.*)\}\z/s, "\\1")
    |> Code.string_to_quoted!(line: line)
    |> Macro.prewalk(fn
      {:@, meta, [{name, _meta, nil}]} ->
        {{:., meta, [Macro.var(:assigns, nil), name]}, [no_parens: true] ++ meta, []}

      other ->
        other
    end)
  end

  defp rendered(nodes) do
    quote do
      %Phoenix.LiveView.Rendered{dynamic: fn _changes -> unquote(Enum.map(nodes, &code/1)) end}
    end
  end

  defp code({:code, code}), do: code

  defp code({:tag, name, line, attributes, children}) do
    {special, attributes} = Keyword.split(attributes, [:":for", :":if", :":let"])
    tag = tag(name, line, attributes, special[:":let"], children)
    tag = if test = special[:":if"], do: quote(do: if(unquote(test), do: unquote(tag))), else: tag
    if each = special[:":for"], do: quote(do: for(unquote(each), do: unquote(tag))), else: tag
  end

  defp tag("." <> name, line, attributes, let, children) do
    {slots, children} = Enum.split_with(children, &match?({:tag, ":" <> _, _, _, _}, &1))

    slots =
      for {:tag, ":" <> slot, _line, attributes, children} <- slots,
          do: {String.to_atom(slot), [{:%{}, [], [inner_block(nil, children) | attributes]}]}

    assigns = {:%{}, [], [inner_block(let, children) | attributes ++ slots]}
    function = Code.string_to_quoted!("&#{name}/1", line: line)

    quote line: line do
      Phoenix.LiveView.TagEngine.component(unquote(function), unquote(assigns), unquote(line))
    end
  end

  defp tag(_name, _line, attributes, _let, children),
    do: Keyword.values(attributes) ++ Enum.map(children, &code/1)

  defp inner_block(let, children) do
    block =
      quote do
        fn changed, unquote(let || Macro.var(:_, nil)) ->
          var!(assigns) = Phoenix.LiveView.TagEngine.__assigns__(var!(assigns), :slot, changed)
          _ = var!(assigns)
          unquote(rendered(children))
        end
      end

    {:inner_block, block}
  end
end
