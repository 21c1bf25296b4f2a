defmodule Melix.Source.Clauses do
  @moduledoc false
  # Pins a function clause, or the code inside one.

  alias Melix.{Diagnostic, Source}
  alias Melix.Source.{Calls, Definition, Document, Embedded, Extent, Generated, Parts, Scope}
  alias Melix.Source.{Step, Trail, Tree}

  @doc "`kept` is the file that the lines inside the clause belong to, which may be the module's `own`."
  @spec pin(Source.locator(), Document.t(), Document.t()) :: Source.pin()
  def pin(%{line: 0} = locator, own, _kept) do
    nodes = own |> Scope.find(locator.module_line) |> Scope.nodes()

    case follow(nodes, locator) do
      nil -> Generated.pin(%{locator | line: locator.module_line}, own)
      result -> written(result, locator, own)
    end
  end

  def pin(%{kept_line: 0} = locator, own, kept) do
    case follow(Document.on_line(own, locator.line), locator) do
      nil when locator.kept_file != nil -> %{location: recorded(locator, kept), generated: nil}
      nil -> passed_to_macro(locator, own) || generated(locator, own)
      result -> written(result, locator, own)
    end
  end

  def pin(locator, own, kept) do
    at_use = Generated.pin(locator, own)

    case follow(Document.on_line(kept, locator.kept_line), locator) do
      nil ->
        passed_to_macro(locator, own) || at_use

      %{ending: :replaced, path: [{:unquote, _meta, _args} | _], left: left} = result ->
        passed_to_macro(%{locator | trail: left}, own) ||
          %{at_use | location: location(result, kept)}

      result ->
        %{at_use | location: location(result, kept)}
    end
  end

  # Several clauses may stand on one line.
  @spec follow([Macro.t()], Source.locator()) :: Trail.result() | nil
  defp follow(nodes, locator) do
    results =
      for node <- nodes, parts = Definition.parts(node, locator.name, locator.arity) do
        Trail.follow(node, parts, locator.trail)
      end

    Enum.min_by(results, &length(&1.left), fn -> nil end)
  end

  @spec written(Trail.result(), Source.locator(), Document.t()) :: Source.pin()
  defp written(%{path: [node | _outer]} = result, locator, document) do
    location = location(result, document)
    macro = if result.ending == :replaced, do: Calls.macro_name(node)

    embedded = macro && Embedded.location(node, locator.trail, document)

    cond do
      embedded ->
        %{location: embedded, generated: nil}

      moved?(result, locator, location) ->
        %{location: recorded(locator, document), generated: nil}

      true ->
        %{
          location: location,
          generated: macro && %{by: macro, location: location},
          passed_by: passed_by(result, Enum.reverse(locator.trail))
        }
    end
  end

  @spec passed_by(Trail.result(), [Step.t()]) :: String.t() | nil
  defp passed_by(%{ending: :exact, path: [_node, parent | _]}, [%{role: "argument"}, call | _]) do
    if Parts.of(parent, call) == nil, do: Calls.macro_name(parent)
  end

  defp passed_by(_result, _steps), do: nil

  # A node that has a line of its own, and was not found on it, was edited since it was compiled.
  @spec moved?(Trail.result(), Source.locator(), Diagnostic.location()) :: boolean()
  defp moved?(%{left: left}, %{trail: trail, line: clause_line}, location) do
    case Enum.split(trail, length(trail) - max(length(left), 1)) do
      {_followed, []} ->
        false

      {followed, rest} ->
        target = List.last(rest)
        inherited = if followed == [], do: clause_line, else: List.last(followed).line

        Step.positioned?(target) and target.line != inherited and
          (target.line < location.line or target.line > (location.end_line || location.line))
    end
  end

  # As in `test "name" do ... end`: the clause is a macro's, and the code inside is the user's.
  @spec passed_to_macro(Source.locator(), Document.t()) :: Source.pin() | nil
  defp passed_to_macro(locator, own) do
    with {_form, _meta, _args} = call <- Generated.call(locator, own),
         %{path: [_inner, _call | _]} = result <- Trail.follow_into(call, locator.trail) do
      written(result, locator, own)
    else
      _the_macros_own -> nil
    end
  end

  @spec generated(Source.locator(), Document.t()) :: Source.pin()
  defp generated(locator, own) do
    on_use_line? = Enum.all?(locator.trail, &(&1.line == locator.line))

    if on_use_line? and own.code != nil,
      do: Generated.pin(locator, own),
      else: %{Generated.pin(locator, own) | location: recorded(locator, own)}
  end

  @spec location(Trail.result(), Document.t()) :: Diagnostic.location()
  defp location(%{path: path}, document) do
    {inner, [definition]} = Enum.split(path, -1)

    extent =
      inner
      |> Enum.reject(&supplied?(&1, definition))
      |> Enum.find_value(&Extent.of_expression(&1, document.text))

    case extent || Extent.of_head(definition, document.text) do
      nil -> Document.point(document, Tree.line(definition), 0)
      found -> Document.location(document, found)
    end
  end

  # The implicit `try`, and the call that passes default arguments.
  @spec supplied?(Macro.t(), Macro.t()) :: boolean()
  defp supplied?(node, definition), do: Tree.meta(node) == Tree.meta(definition)

  @spec recorded(Source.locator(), Document.t()) :: Diagnostic.location()
  defp recorded(locator, document) do
    case List.last(locator.trail) do
      nil -> Document.point(document, locator.line, 0)
      step -> Document.point(document, step.line, step.column)
    end
  end
end
