defmodule Melix.Test.Fuzzing.Splicing do
  @moduledoc "Finds the expressions, clauses, types and declarations in a beam's terms, and exchanges them."

  @types ~w(atom range bits empty_list tuple map struct fun union intersection not bare local
            remote module behaviour like forall named)a
  @typespecs ~w(type user_type remote_type ann_type var atom integer)a
  @parts_of_typespecs ~w(fun product bounded_fun constraint map_field_exact map_field_assoc)a
  @parts_of_code ~w(. when :: | <- <<>>)a
  @constants [nil, true, :ok, 0, -1, 1.5, "", "text", [], {:%{}, [], []}, Enum, Absent]

  @doc "The parts of a term, by kind."
  def parts(term) do
    {_term, parts} = walk(term, [], &{&2, [{&1, &2} | &3]})

    parts
    |> Enum.group_by(&elem(&1, 0), &elem(&1, 1))
    |> Map.update(:code, @constants, &(@constants ++ &1))
  end

  @doc "Puts one of `donors` in the place of one part. Each kind is as likely as any other."
  def splice(term, donors) do
    {_term, kinds} = walk(term, [], &{&2, [&1 | &3]})

    case Enum.sort(Enum.filter(Enum.frequencies(kinds), &is_map_key(donors, elem(&1, 0)))) do
      [] -> term
      counts -> replace(term, Enum.random(counts), donors)
    end
  end

  defp replace(term, {kind, count}, donors) do
    {term, _left} =
      walk(term, :rand.uniform(count), fn
        ^kind, _part, 1 -> {Enum.random(donors[kind]), 0}
        ^kind, part, left -> {part, left - 1}
        _other, part, left -> {part, left}
      end)

    term
  end

  # From the leaves up, so that a part that has been put in is not walked.
  defp walk(term, state, visit) do
    {walked, state} = walk_inside(term, state, visit)
    if kind = kind(term), do: visit.(kind, walked, state), else: {walked, state}
  end

  defp walk_inside(tuple, state, visit) when is_tuple(tuple) do
    {items, state} = walk_inside(Tuple.to_list(tuple), state, visit)
    {List.to_tuple(items), state}
  end

  defp walk_inside([head | tail], state, visit) do
    {head, state} = walk(head, state, visit)
    {tail, state} = walk_inside(tail, state, visit)
    {[head | tail], state}
  end

  defp walk_inside(%{definitions: definitions} = module, state, visit) do
    {definitions, state} = walk_inside(definitions, state, visit)
    {%{module | definitions: definitions}, state}
  end

  defp walk_inside(leaf, state, _visit), do: {leaf, state}

  defp kind({:->, _meta, [patterns, _body]}), do: {:clause, length(patterns)}

  defp kind({meta, patterns, _guards, _body}) when is_list(meta) and is_list(patterns),
    do: {:definition, length(patterns)}

  defp kind({form, _meta, _args}) when form in @parts_of_code, do: nil

  defp kind({form, [{key, _} | _], _args}) when is_atom(key) and form not in [:fun, :map],
    do: :code

  defp kind({form, [], args}) when form != :fun and is_list(args), do: :code
  defp kind({:type, _line, name, _args}) when name in @parts_of_typespecs, do: nil
  defp kind({tag, _name}) when tag in [:name, :variable], do: :path
  defp kind({tag, _path, _rest}) when tag in [:sub, :apply], do: :path
  defp kind({:range, _first, _last}), do: :type
  defp kind({:bits, _size, _unit}), do: :type

  defp kind(tuple)
       when tuple_size(tuple) > 2 and (is_integer(elem(tuple, 1)) or is_tuple(elem(tuple, 1))) do
    cond do
      elem(tuple, 0) == :remote ->
        :type

      elem(tuple, 0) in @typespecs and tuple_size(tuple) <= 4 ->
        :typespec

      elem(tuple, 0) in [:attribute, :debug_info_v1] or not is_integer(elem(tuple, 1)) ->
        nil

      elem(tuple, 0) in ~w(type spec callback behaviour param module_param binding submodule instance)a ->
        :declaration

      true ->
        nil
    end
  end

  defp kind({:behaviour, modules}) when is_list(modules), do: nil
  defp kind({:module, module}) when is_atom(module), do: nil
  defp kind(tuple) when elem(tuple, 0) in @types, do: :type
  defp kind(_other), do: nil
end
