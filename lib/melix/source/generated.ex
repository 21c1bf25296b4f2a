defmodule Melix.Source.Generated do
  @moduledoc false
  # Pins what a macro defined to the call of that macro.

  alias Melix.Source
  alias Melix.Source.{Calls, Document, Extent, Scope, Tree}

  @spec pin(Source.locator(), Document.t()) :: Source.pin()
  def pin(locator, document), do: at(call(locator, document), locator, document)

  @doc "Pins to this call, or without one to the locator's line."
  @spec at(Macro.t(), Source.locator(), Document.t()) :: Source.pin()
  def at(call, locator, document) do
    location =
      case Extent.of_head(call, document.text) do
        nil -> Document.point(document, locator.line, 0)
        extent -> Document.location(document, extent)
      end

    by =
      name(call, locator.defined_by && String.replace_prefix(locator.defined_by, "Elixir.", ""))

    %{location: location, generated: by && %{by: by, location: location}}
  end

  @spec call(Source.locator(), Document.t()) :: Macro.t()
  def call(locator, document) do
    calls = document |> Document.on_line(locator.line) |> Enum.filter(&call?/1)

    case Enum.split_with(calls, &Scope.module?/1) do
      {_modules, [call | _inner]} -> call
      {[module | _inner], []} -> before_compile(module, locator.defined_by) || module
      {[], []} -> nil
    end
  end

  # What `@before_compile` defines has the line of the module.
  @spec before_compile(Macro.t(), String.t() | nil) :: Macro.t()
  defp before_compile(_module, nil), do: nil

  defp before_compile(module, defined_by) do
    Enum.find(Scope.nodes(module), fn
      {:use, _meta, [used | _options]} -> Scope.names?(module, used, defined_by)
      {:@, _meta, [{:before_compile, _, [hook]}]} -> Scope.names?(module, hook, defined_by)
      _other -> false
    end)
  end

  @spec call?(Macro.t()) :: boolean()
  defp call?({form, _meta, args}),
    do: is_list(args) and form not in [:__block__, :__literal__, :__aliases__, :.]

  defp call?(_leaf), do: false

  @spec name(Macro.t(), String.t() | nil) :: String.t() | nil
  defp name({:use, _meta, [used | _options]}, owner) do
    case Tree.alias_names(used) do
      [] -> owner
      names -> "use " <> Enum.join(names, ".")
    end
  end

  defp name({form, _meta, _args}, _owner)
       when form in [:defstruct, :defexception, :defprotocol, :defimpl],
       do: Atom.to_string(form)

  defp name({form, _meta, _args} = call, owner) when is_atom(form) and owner != nil do
    case Calls.macro_name(call) do
      nil -> owner
      imported -> owner <> "." <> imported
    end
  end

  defp name(call, owner), do: Calls.macro_name(call) || owner
end
