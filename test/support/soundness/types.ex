defmodule Melix.Test.Soundness.Types do
  @moduledoc """
  The generator's own types.

    * `:integer`, `:binary`, `{:atom, a}`, `{:tuple, types}`, `{:list, type}`, `{:map, fields}`
    * `{:union, members}`, of which one test distinguishes each from the others
    * `{:fun, param, result}`, as a parameter only
    * `:elem` and `:state`, the members of the behaviour `Box`. In a spec `:elem` is a variable
    * `{:box, elem}`, a module of that behaviour, and `{:like, elem}`, a parameter with its members
    * `{:state, path}`, where a path is `{:variable, name}` or `{:module, name, elem}`
    * `:some_state`, which does not say whose, in a mutant's parameter
    * `{:package, name, elem}`, a module paired with its state
  """

  @atoms [:a, :b, nil]

  def boolean, do: {:union, [{:atom, true}, {:atom, false}]}

  @doc "A type that may hold any of `leaves`."
  def random(0, leaves), do: Enum.random([:integer, :binary, {:atom, :a}] ++ leaves)

  def random(depth, leaves) do
    case :rand.uniform(5) do
      1 -> random(0, leaves)
      2 -> Enum.random(kinds(depth, leaves))
      3 -> Enum.random(compounds(depth, leaves) ++ leaves)
      _ -> {:union, members(depth, leaves)}
    end
  end

  @doc "Those of a union."
  def members(depth, leaves), do: Enum.take_random(kinds(depth, leaves), Enum.random(2..3))

  defp kinds(depth, leaves),
    do: [:integer, :binary | Enum.map(@atoms, &{:atom, &1})] ++ compounds(depth, leaves)

  defp compounds(depth, leaves) do
    part = fn -> random(depth - 1, leaves) end
    [{:tuple, [part.(), part.()]}, {:list, part.()}, {:map, [x: part.(), y: part.()]}]
  end

  @doc "A type that differs from this one in one place. A module stays a module."
  def near(type, leaves) do
    case {type, :rand.uniform(3)} do
      {{:box, _}, _} -> Enum.random(for({:box, _} = box <- leaves, do: box))
      {{:like, _}, _} -> {:like, Enum.random(for({:box, elem} <- leaves, do: elem))}
      {{:state, _}, n} when n < 3 -> Enum.random([type | for({:state, _} = s <- leaves, do: s)])
      {{:fun, param, result}, 1} -> {:fun, near(param, leaves), result}
      {{:fun, param, result}, _} -> {:fun, param, near(result, leaves)}
      {{:union, members}, 1} -> {:union, Enum.take_random(members, length(members) - 1)}
      {{:union, members}, 2} -> {:union, [{:atom, :other} | members]}
      {{:list, part}, n} when n < 3 -> {:list, near(part, leaves)}
      {{:tuple, parts}, n} when n < 3 -> {:tuple, change_one(parts, &near(&1, leaves))}
      {{:map, fields}, n} when n < 3 -> {:map, change_one(fields, &near_field(&1, leaves))}
      {_, 1} -> {:union, [type, {:atom, nil}]}
      _ -> random(1, leaves)
    end
  end

  defp near_field({key, type}, leaves), do: {key, near(type, leaves)}

  def change_one(items, change),
    do: List.update_at(items, :rand.uniform(length(items)) - 1, change)

  @doc "Replaces the types that are keys of `values`."
  def substitute(type, values) when is_map_key(values, type), do: Map.fetch!(values, type)

  def substitute({kind, parts}, values) when kind in [:tuple, :union],
    do: {kind, Enum.map(parts, &substitute(&1, values))}

  def substitute({kind, part}, values) when kind in [:list, :box, :like],
    do: {kind, substitute(part, values)}

  def substitute({:map, fields}, values),
    do: {:map, for({key, part} <- fields, do: {key, substitute(part, values)})}

  def substitute({:fun, param, result}, values),
    do: {:fun, substitute(param, values), substitute(result, values)}

  def substitute(type, _values), do: type

  @doc "Enough of subtyping to choose among variables."
  def within?(same, same), do: true
  def within?({:union, members}, outer), do: Enum.all?(members, &within?(&1, outer))
  def within?(inner, {:union, members}), do: Enum.any?(members, &within?(inner, &1))
  def within?({:list, inner}, {:list, outer}), do: within?(inner, outer)
  def within?(_inner, _outer), do: false

  def text(name) when name in [:integer, :binary], do: "#{name}()"
  def text(name) when name in [:elem, :state], do: "#{name}"
  def text(:some_state), do: "Box.state()"
  def text({:atom, atom}), do: inspect(atom)
  def text({:tuple, parts}), do: "{#{Enum.map_join(parts, ", ", &text/1)}}"
  def text({:list, part}), do: "[#{text(part)}]"
  def text({:map, [x: x, y: y]}), do: "%{x: #{text(x)}, y: #{text(y)}}"
  def text({:union, members}), do: "(#{Enum.map_join(members, " | ", &text/1)})"
  def text({:fun, param, result}), do: "(#{text(param)} -> #{text(result)})"
  def text({:box, elem}), do: "Box[elem: #{text(elem)}]"
  def text({:like, elem}), do: "like(#{text({:box, elem})})"
  def text({:state, {:variable, name}}), do: "#{name}.state"
  def text({:state, {:module, "Any", elem}}), do: "Any[elem: #{text(elem)}].state"
  def text({:state, {:module, name, _elem}}), do: "#{name}.state"
  def text({:package, name, _elem}), do: name
end
