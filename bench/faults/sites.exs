defmodule Bench.Faults.Sites do
  @moduledoc """
  The places in a body where a fault can go. A site is `{code, replace}`, where `replace` gives the
  whole body with other code in that place.
  """

  @doc "Every expression that is evaluated; nothing in a pattern or a guard."
  def expressions(body), do: [{body, & &1} | descend(parts(body), &expressions/1)]

  @doc "The expressions whose value the body returns."
  def results(body) do
    case branches(body) do
      [] -> if raises?(body), do: [], else: [{body, & &1}]
      branches -> descend(branches, &results/1)
    end
  end

  defp descend(sites, find) do
    for {code, outer} <- sites, {found, inner} <- find.(code), do: {found, &outer.(inner.(&1))}
  end

  defp parts({form, meta, [left, right]}) when form in [:->, :=, :<-],
    do: [{right, &{form, meta, [left, &1]}}]

  defp parts({:"::", meta, [value, size]}), do: [{value, &{:"::", meta, [&1, size]}}]
  defp parts({:&, _meta, _captured}), do: []
  defp parts({form, meta, args}) when is_list(args), do: [{args, &{form, meta, &1}}]
  defp parts({left, right}), do: [{left, &{&1, right}}, {right, &{left, &1}}]
  defp parts(list) when is_list(list), do: items(list)
  defp parts(_leaf), do: []

  defp items(list) do
    for {item, index} <- Enum.with_index(list), do: {item, &List.replace_at(list, index, &1)}
  end

  defp branches({:__block__, meta, [_ | _] = lines}),
    do: [{List.last(lines), &{:__block__, meta, List.replace_at(lines, -1, &1)}}]

  defp branches({form, meta, args})
       when form in ~w(case cond with try receive)a and is_list(args) do
    blocks = List.last(args)

    for {{key, block}, replace} <- items(blocks),
        returned?(form, key, blocks),
        {body, within} <- bodies(block) do
      {body, &{form, meta, List.replace_at(args, -1, replace.({key, within.(&1)}))}}
    end
  end

  defp branches(_code), do: []

  defp returned?(:try, :after, _blocks), do: false
  defp returned?(:try, :do, blocks), do: not Keyword.has_key?(blocks, :else)
  defp returned?(_form, _key, _blocks), do: true

  defp bodies([{:->, _, _} | _] = clauses), do: descend(items(clauses), &parts/1)
  defp bodies(body), do: [{body, & &1}]

  defp raises?({{:., _, [:erlang, name]}, _, _}), do: name in [:error, :exit, :throw, :raise]
  defp raises?(_code), do: false
end
