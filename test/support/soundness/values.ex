defmodule Melix.Test.Soundness.Values do
  @moduledoc """
  Generates the values of a type, and checks whether a value is in one.

  A *world* has the program, and for each named module argument the type of its states.
  """

  alias Melix.Test.Soundness.Types

  def world(program), do: %{program: program, states: %{}}

  @doc "Arguments for these parameters, and the world that they make."
  def arguments(params, world) do
    Enum.map_reduce(params, world, fn
      {name, {kind, elem}}, world when kind in [:box, :like] ->
        {module, state} = Enum.random(boxes(elem, world))
        {module, put_in(world.states[name], state)}

      {_name, type}, world ->
        {generate(type, world), world}
    end)
  end

  defp generate(type, world) do
    case type do
      :integer -> Enum.random(-9..9)
      :binary -> Enum.random(["", "input"])
      {:atom, atom} -> atom
      {:tuple, parts} -> parts |> Enum.map(&generate(&1, world)) |> List.to_tuple()
      {:list, part} -> for _ <- 1..Enum.random(0..2)//1, do: generate(part, world)
      {:map, fields} -> Map.new(fields, fn {key, part} -> {key, generate(part, world)} end)
      {:union, members} -> generate(Enum.random(members), world)
      {:fun, param, result} -> &call(&1, param, result, world)
      {:box, elem} -> elem |> boxes(world) |> Enum.random() |> elem(0)
      {:state, path} -> generate(state(path, world), world)
      :some_state -> generate({:state, {:module, "C", nil}}, world)
      {:package, _name, elem} -> generate(packages(elem, world), world)
    end
  end

  defp call(argument, param, result, world) do
    if not member?(argument, param, world), do: raise("a function was given #{inspect(argument)}")
    generate(result, world)
  end

  def member?(value, type, world) do
    case type do
      :integer -> is_integer(value)
      :binary -> is_binary(value)
      {:atom, atom} -> value == atom
      {:tuple, parts} -> is_tuple(value) and all?(Tuple.to_list(value), parts, world)
      {:list, part} -> list_of?(value, part, world)
      {:map, [x: x, y: y]} -> match?(%{x: _, y: _}, value) and all?(values(value), [x, y], world)
      {:union, members} -> Enum.any?(members, &member?(value, &1, world))
      {:box, elem} -> List.keymember?(boxes(elem, world), value, 0)
      {:state, path} -> member?(value, state(path, world), world)
      {:package, _name, elem} -> member?(value, packages(elem, world), world)
    end
  end

  defp values(map), do: map |> Enum.sort() |> Enum.map(&elem(&1, 1))

  defp list_of?([head | tail], part, world),
    do: member?(head, part, world) and list_of?(tail, part, world)

  defp list_of?(other, _part, _world), do: other == []

  defp all?(values, types, world) do
    length(values) == length(types) and
      Enum.all?(Enum.zip(values, types), fn {value, type} -> member?(value, type, world) end)
  end

  # The modules of `Box[elem: elem]`, each with the type of its states.
  defp boxes(elem, %{program: program} = world) do
    for {name, {own, _state}} <- Enum.sort(program.modules),
        own in [elem, :elem],
        do: {Module.concat(program.root, name), state({:module, name, elem}, world)}
  end

  defp packages(elem, world),
    do: {:union, for({name, state} <- boxes(elem, world), do: {:tuple, [{:atom, name}, state]})}

  defp state({:variable, name}, world), do: Map.fetch!(world.states, name)

  defp state({:module, name, elem}, world),
    do: world.program.modules |> Map.fetch!(name) |> elem(1) |> Types.substitute(%{elem: elem})
end
