defmodule Melix.Source.Declarations do
  @moduledoc false
  # Pins a spec, a type, a callback, a behaviour, a parameter, a submodule, an instance or a module.

  alias Melix.Source
  alias Melix.Source.{Document, Extent, Generated, Scope, Tree}

  @attributes %{
    "spec" => [:spec, :callback],
    "callback" => [:callback, :macrocallback, :spec],
    "type" => [:type, :typep, :opaque],
    "behaviour" => [:behaviour],
    "param" => [:param],
    "submodule" => [:submodule]
  }

  @spec pin(Source.locator(), Document.t()) :: Source.pin()
  def pin(%{subject: "behaviour", line: 0} = locator, document) do
    module = Scope.find(document, locator.module_line)
    node = declared(module, locator) || brought(module, locator.name, document) || module
    written(node, %{locator | line: locator.module_line}, document)
  end

  def pin(%{subject: subject} = locator, document) when subject in ["module", "instance"] do
    node = Scope.find(document, locator.line) || Generated.call(locator, document)
    written(node, locator, document)
  end

  def pin(locator, document) do
    line = if locator.line == 0, do: locator.module_line, else: locator.line
    locator = %{locator | line: line}

    case attribute(locator, document) do
      nil -> Generated.pin(locator, document)
      node -> written(node, locator, document)
    end
  end

  @spec written(Macro.t(), Source.locator(), Document.t()) :: Source.pin()
  defp written(node, locator, document),
    do: %{Generated.at(node, locator, document) | generated: nil}

  # The recorded line may be any line of the attribute.
  @spec attribute(Source.locator(), Document.t()) :: Macro.t()
  defp attribute(%{line: line, name: name} = locator, document) do
    forms = Map.get(@attributes, locator.subject, [])

    covering =
      line..1//-1
      |> Stream.map(&attributes(Document.on_line(document, &1), forms))
      |> Enum.find([], &(&1 != []))
      |> Enum.filter(
        &match?({_start, {last, _column}} when last >= line, Extent.of(&1, document.text))
      )

    Enum.find(covering, List.first(covering), &(declared_name(&1) == name))
  end

  @spec attributes([Macro.t()], [atom()]) :: [Macro.t()]
  defp attributes(nodes, forms) do
    for {:@, _meta, [{form, _, [_value]}]} = node <- nodes, form in forms, do: node
  end

  @spec declared_name(Macro.t()) :: String.t() | nil
  defp declared_name({:@, _meta, [{_form, _, [value]}]}), do: declared_name(value)

  defp declared_name({form, _meta, [left, _right]}) when form in [:"::", :when, :\\],
    do: declared_name(left)

  defp declared_name({:__aliases__, _meta, [name]}) when is_atom(name), do: Atom.to_string(name)
  defp declared_name({name, _meta, _args}) when is_atom(name), do: Atom.to_string(name)
  defp declared_name(_other), do: nil

  @spec declared(Macro.t(), Source.locator()) :: Macro.t()
  defp declared(module, locator) do
    attributes = behaviours(Scope.nodes(module), module, locator.name)
    Enum.at(attributes, locator.repeat) || List.last(attributes)
  end

  @spec behaviours([Macro.t()], Macro.t(), String.t()) :: [Macro.t()]
  defp behaviours(nodes, module, name) do
    for {:@, _meta, [{:behaviour, _, [written]}]} = node <- nodes,
        Scope.names?(module, written, name),
        do: node
  end

  # Only running the macros would show which one declared it, so this is the likeliest.
  @spec brought(Macro.t(), String.t(), Document.t()) :: Macro.t()
  defp brought(module, name, document) do
    nodes = Scope.nodes(module)

    uses =
      for {:use, _meta, [used | _options]} = node <- nodes,
          Tree.alias_names(used) != ["Melix"],
          do: {used, node}

    computed = Enum.find(nodes, &computed_behaviour?/1)

    exception =
      Enum.find(
        nodes,
        &(name == "Elixir.Exception" and match?({:defexception, _meta, _args}, &1))
      )

    {_used, likeliest} =
      Enum.max_by(uses, &evidence(elem(&1, 0), name, module, document), fn -> {nil, nil} end)

    if implements?(module, name), do: module, else: exception || computed || likeliest
  end

  @spec computed_behaviour?(Macro.t()) :: boolean()
  defp computed_behaviour?({:@, _meta, [{:behaviour, _, [{form, _, _args}]}]}),
    do: is_atom(form) and form not in [:__aliases__, :__literal__]

  defp computed_behaviour?(_other), do: false

  @spec implements?(Macro.t(), String.t()) :: boolean()
  defp implements?({:defimpl, _meta, [protocol | _rest]} = module, name),
    do: Scope.names?(module, protocol, name)

  defp implements?(_module, _name), do: false

  # Strongest first: the same name, a macro in this file that declares it, then names in common.
  @spec evidence(Macro.t(), String.t(), Macro.t(), Document.t()) ::
          {boolean(), boolean(), non_neg_integer()}
  defp evidence(used, name, module, document) do
    names = Tree.alias_names(used)
    segments = String.split(name, ".")

    declares? =
      Enum.any?(Tree.nodes(document.code), fn
        {:defmodule, _meta, [defined | body]} = other ->
          List.last(Tree.alias_names(defined)) == List.last(names) and
            behaviours(Tree.nodes(body), other, name) != []

        _other ->
          false
      end)

    {Scope.names?(module, used, name), declares?, Enum.count(names, &(&1 in segments))}
  end
end
