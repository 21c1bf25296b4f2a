defmodule Melix.Source.Embedded do
  @moduledoc false
  # Pins a finding in what a user wrote in a macro's own language: a template, a query or a route.
  # The trail leads through the macro's expansion, so only its last steps say what was written.

  alias Melix.{Diagnostic, Source}
  alias Melix.Source.{Document, Extent, Scope, Step, Text, Tree}

  @doc "The place inside this call of a macro; `nil` if it is not known."
  @spec location(Macro.t(), [Step.t()], Document.t()) :: Diagnostic.location() | nil
  def location(call, trail, document) do
    case {Tree.direct(call), List.last(trail)} do
      {{:sigil_H, _meta, _args}, %{}} -> in_sigil(call, trail, document)
      {_call, %{kind: "atom", name: name}} -> call |> mentions(name) |> only(document)
      _other -> nil
    end
  end

  @doc "The place in a template that has a file of its own."
  @spec in_file([Step.t()], Document.t()) :: Diagnostic.location()
  def in_file(trail, document), do: in_template(1, Text.size(document.text), trail, document)

  @doc "Whether it leads to a route's action. A `resources` gives its routes the line of the `use`."
  @spec route?(Source.locator()) :: boolean()
  def route?(locator),
    do: locator.name == "__match_route__" and match?(%{kind: "atom"}, List.last(locator.trail))

  @doc "The route on the locator's line, or else the `resources` of its controller."
  @spec route(Source.locator(), Document.t()) :: Diagnostic.location() | nil
  def route(locator, document) do
    [action, controller | _outer] = Enum.reverse(locator.trail)
    router = Scope.find(document, locator.module_line)

    with nil <-
           document |> Document.on_line(locator.line) |> List.first() |> literal(action.name),
         nil <- resources(router, "Elixir", controller.name) do
      nil
    else
      node -> only([node], document)
    end
  end

  @spec literal(Macro.t(), String.t()) :: Macro.t()
  defp literal(call, name), do: List.first(mentions(call, name))

  # A `scope` or a `resources` puts its alias in front of those inside it.
  @spec resources(Macro.t(), String.t(), String.t()) :: Macro.t()
  defp resources({form, _meta, args} = node, prefix, controller)
       when form in [:scope, :resources] and is_list(args) do
    named = Enum.join([prefix | Enum.flat_map(args, &Tree.alias_names/1)], ".")

    cond do
      form == :resources and named == controller -> node
      form == :resources -> resources(args, prefix, controller)
      true -> resources(args, named, controller)
    end
  end

  defp resources(node, prefix, controller),
    do: Enum.find_value(Tree.children(node), &resources(&1, prefix, controller))

  @spec in_sigil(Macro.t(), [Step.t()], Document.t()) :: Diagnostic.location() | nil
  defp in_sigil(sigil, trail, document) do
    with {{first, _}, {last, _}} <- Extent.of(sigil, document.text),
         do: in_template(first, last, trail, document)
  end

  # A template's code has lines, and columns that cannot be relied on. An attribute has neither,
  # and stands on its tag's line or below.
  @spec in_template(pos_integer(), integer(), [Step.t()], Document.t()) :: Diagnostic.location()
  defp in_template(first, last, trail, document) do
    inside = for %{line: line} when line > 0 <- trail, line > first and line <= last, do: line
    line = List.last(inside, first)

    found =
      case List.last(trail) do
        nil -> nil
        %{field: nil, name: name} -> word(name, "\\b", [line], document)
        %{field: attribute} -> word(attribute, "=", Enum.to_list(line..last//1), document)
      end

    found || Document.point(document, line, 0)
  end

  @spec word(String.t(), String.t(), [pos_integer()], Document.t()) :: Diagnostic.location() | nil
  defp word("", _ending, _lines, _document), do: nil

  defp word(word, ending, lines, document) do
    pattern = Regex.compile!("\\b" <> Regex.escape(word) <> ending)

    Enum.find_value(lines, fn line ->
      with [before, _rest] <- Regex.split(pattern, Text.line(document.text, line), parts: 2) do
        start = {line, String.length(before) + 1}
        Document.location(document, {start, Text.advance(start, String.length(word))})
      else
        _absent -> nil
      end
    end)
  end

  @spec mentions(Macro.t(), String.t()) :: [Macro.t()]
  defp mentions(call, name) do
    Enum.filter(Tree.nodes(call), fn
      {{:., _, [_binding, field]}, _meta, []} when is_atom(field) -> Atom.to_string(field) == name
      {:__literal__, _meta, [atom]} when is_atom(atom) -> Atom.to_string(atom) == name
      _other -> false
    end)
  end

  # One name may be right for one binding and wrong for another.
  @spec only([Macro.t()], Document.t()) :: Diagnostic.location() | nil
  defp only(nodes, document) do
    with [node] <- Enum.uniq_by(nodes, &binding_of/1),
         {_start, _stop} = extent <- Extent.of_head(node, document.text) do
      Document.location(document, extent)
    else
      _unknown -> nil
    end
  end

  @spec binding_of(Macro.t()) :: term()
  defp binding_of({{:., _, [{name, _, _}, _field]}, _meta, _args}), do: name
  defp binding_of(_literal), do: nil
end
