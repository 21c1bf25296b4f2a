defmodule Melix.Source.Values do
  @moduledoc false
  # `Melix.Source.Parts` for variables, literals and containers.

  alias Melix.Source.{Parts, Step, Tree}

  @spec parts(Macro.t(), Step.t()) :: Parts.t() | nil
  def parts(node, %{kind: kind, size: size} = step) do
    case {kind, Tree.bare(node)} do
      {"tuple", {first, second}} ->
        tuple([first, second], step)

      {"tuple", {:{}, _meta, items}} when is_list(items) ->
        tuple(items, step)

      {"list", items} when is_list(items) ->
        items(Enum.flat_map(items, &cell/1), size)

      {"map", {:%{}, _meta, entries}} when is_list(entries) ->
        map(entries, size)

      {"struct", {:%, _meta, [name, {:%{}, _, entries}]}} when is_list(entries) ->
        struct_parts(name, entries)

      {"bits", {form, _meta, _args}} when form in [:<<>>, :<>] ->
        bits(segments(node), size)

      {_leaf, value} ->
        if leaf?(value, step), do: %{}
    end
  end

  @spec leaf?(Macro.t(), Step.t()) :: boolean()
  defp leaf?({:^, _meta, [_variable]}, %{kind: "variable"}), do: true
  defp leaf?({:&, _meta, [index]}, %{kind: "variable"}), do: is_integer(Tree.bare(index))
  defp leaf?({name, _meta, context}, %{kind: "variable"}), do: is_atom(name) and is_atom(context)
  defp leaf?({:__MODULE__, _meta, nil}, %{kind: "atom"}), do: true

  defp leaf?({:__aliases__, _meta, _names} = node, %{kind: "atom", name: name}),
    do: String.ends_with?(name, Enum.join(["" | Tree.alias_names(node)], "."))

  defp leaf?({:-, _meta, [number]}, %{kind: kind} = step) when kind in ["integer", "float"],
    do: leaf?(Tree.bare(number), %{step | name: String.trim_leading(step.name, "-")})

  defp leaf?(value, %{kind: "atom", name: name}),
    do: is_atom(value) and Atom.to_string(value) == name

  defp leaf?(value, %{kind: "integer", name: name}),
    do: is_integer(value) and Integer.to_string(value) == name

  defp leaf?(value, %{kind: "float"}), do: is_float(value)

  defp leaf?(value, %{kind: "string", name: prefix, size: size}),
    do: is_binary(value) and byte_size(value) == size and String.starts_with?(value, prefix)

  defp leaf?(_value, _step), do: false

  @spec tuple([Macro.t()], Step.t()) :: Parts.t() | nil
  defp tuple(items, step),
    do: if(atom_name(List.first(items)) in [nil, step.name], do: items(items, step.size))

  @spec items([Macro.t()], non_neg_integer()) :: Parts.t() | nil
  defp items(items, size), do: if(length(items) == size, do: %{"item" => items})

  @spec cell(Macro.t()) :: [Macro.t()]
  defp cell({:|, _meta, [head, tail]}), do: [head, tail]
  defp cell(item), do: [item]

  @spec map([Macro.t()], non_neg_integer()) :: Parts.t() | nil
  defp map(entries, size) do
    {base, pairs} = split_base(entries)
    {keys, values} = Enum.unzip(pairs)
    if length(pairs) == size, do: %{"base" => base, "key" => keys, "value" => values}
  end

  # The compiler adds the fields that were left out, so only a key shows which one is meant.
  @spec struct_parts(Macro.t(), [Macro.t()]) :: Parts.t()
  defp struct_parts(name, entries) do
    {base, pairs} = split_base(entries)

    for {key, value} <- pairs,
        field = atom_name(key),
        {role, child} <- [{"key", key}, {"value", value}],
        into: %{"base" => base, {"value", "__struct__"} => [name]},
        do: {{role, field}, [child]}
  end

  @spec split_base([Macro.t()]) :: {[Macro.t()], [{Macro.t(), Macro.t()}]}
  defp split_base([{:|, _meta, [base, entries]}]) when is_list(entries),
    do: {[base], pairs(entries)}

  defp split_base(entries), do: {[], pairs(entries)}

  @spec pairs([Macro.t()]) :: [{Macro.t(), Macro.t()}]
  defp pairs(entries),
    do: for(entry <- entries, {key, value} <- [Tree.bare(entry)], do: {key, value})

  @spec atom_name(Macro.t()) :: String.t() | nil
  defp atom_name({:__literal__, _meta, [atom]}) when is_atom(atom), do: Atom.to_string(atom)
  defp atom_name(_other), do: nil

  @spec bits([{Macro.t(), Macro.t()}], non_neg_integer()) :: Parts.t() | nil
  defp bits(segments, size) do
    {values, sizes} = Enum.unzip(segments)
    if length(segments) == size, do: %{"item" => values, "size" => sizes}
  end

  # Values with their sizes. The compiler splices one bitstring into another, and `<>` is two of them.
  @spec segments(Macro.t()) :: [{Macro.t(), Macro.t()}]
  defp segments({:<<>>, _meta, segments}) when is_list(segments),
    do: Enum.flat_map(segments, &segments/1)

  defp segments({:<>, _meta, [_, _] = sides}), do: Enum.flat_map(sides, &segments/1)
  defp segments({:"::", _meta, [{:<<>>, _, _} = inner, _modifiers]}), do: segments(inner)
  defp segments({:"::", _meta, [value, modifiers]}), do: [{value, size(modifiers)}]
  defp segments(value), do: [{value, nil}]

  @spec size(Macro.t()) :: Macro.t()
  defp size({:-, _meta, [left, right]}), do: size(left) || size(right)
  defp size({form, _meta, [size | _unit]}) when form in [:size, :*], do: size
  defp size({form, _meta, _args} = size) when form in [:__literal__, :@, :^], do: size
  defp size(_other), do: nil
end
