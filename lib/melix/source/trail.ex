defmodule Melix.Source.Trail do
  @moduledoc false
  # Follows a locator's trail through source code.
  #
  # Where a macro replaced the source, the trail may come back to code that was passed to that
  # macro. If it does not, it ends at the macro's call.

  alias Melix.Source.{Parts, Step, Tree}

  @typedoc """
  `path` has the nodes passed, the last first, and `left` the steps that were not followed. At a
  `:replaced` node the first of those is what a macro made of it; at an `:unwritten` one it is a
  child that the compiler supplied.
  """
  @type result :: %{
          ending: :exact | :replaced | :unwritten,
          path: [Macro.t(), ...],
          left: [Step.t()]
        }

  @doc "Follows the steps down from a node with these parts."
  @spec follow(Macro.t(), Parts.t(), [Step.t()]) :: result()
  def follow(node, parts, steps), do: parts |> descend(steps, [node]) |> rejoin()

  @doc "Follows steps that start inside what a macro's call expanded to."
  @spec follow_into(Macro.t(), [Step.t()]) :: result()
  def follow_into(call, steps), do: rejoin(%{ending: :replaced, path: [call], left: steps})

  @spec descend(Parts.t(), [Step.t()], [Macro.t(), ...]) :: result()
  defp descend(_parts, [], path), do: %{ending: :exact, path: path, left: []}

  defp descend(parts, [step | _rest] = steps, path) do
    case Parts.child(parts, step) do
      nil -> %{ending: :unwritten, path: path, left: steps}
      child -> enter(child, steps, path)
    end
  end

  @spec enter(Macro.t(), nonempty_list(Step.t()), [Macro.t()]) :: result()
  defp enter(node, [step | rest] = steps, path) do
    case Parts.of(node, step) do
      nil -> %{ending: :replaced, path: [node | path], left: steps}
      parts -> descend(parts, rest, [node | path])
    end
  end

  @spec rejoin(result()) :: result()
  defp rejoin(%{ending: :replaced, path: [call | _outer] = path, left: steps} = stopped) do
    args = arguments(Tree.direct(call))
    by_line = args |> Tree.nodes() |> Enum.group_by(&Tree.line(Tree.direct(&1)))
    passed = Enum.flat_map(args, &passed/1)

    steps
    |> Stream.unfold(&if(&1 != [], do: {&1, tl(&1)}))
    |> Stream.flat_map(fn [step | _rest] = suffix ->
      nodes = if Step.positioned?(step), do: at(by_line, step), else: passed
      for node <- nodes, Parts.of(node, step), do: enter(node, suffix, path)
    end)
    |> Enum.reduce_while(nil, &closer/2)
    |> then(&if(&1, do: rejoin(&1), else: stopped))
  end

  defp rejoin(result), do: result

  # What is quoted becomes data, which only looks like it.
  @spec arguments(Macro.t()) :: [Macro.t()]
  defp arguments({:quote, _meta, args}) when is_list(args) do
    for {form, _meta, [code]} <- Tree.nodes(args), form in [:unquote, :unquote_splicing], do: code
  end

  defp arguments(call), do: Tree.children(call)

  # The first that reaches the end, or else the first that comes closest.
  @spec closer(result(), result() | nil) :: {:cont | :halt, result()}
  defp closer(%{ending: :exact} = result, _best), do: {:halt, result}
  defp closer(result, nil), do: {:cont, result}
  defp closer(result, best), do: {:cont, Enum.min_by([best, result], &length(&1.left))}

  @spec at(%{optional(integer()) => [Macro.t()]}, Step.t()) :: [Macro.t()]
  defp at(by_line, step) do
    by_line
    |> Map.get(step.line, [])
    |> Enum.filter(&(step.column in [0, Tree.meta(Tree.direct(&1))[:column]]))
  end

  # A literal deep inside an argument is reached through the nodes around it. Only what a macro
  # takes whole can turn up in its expansion with nothing around it.
  @spec passed(Macro.t()) :: [Macro.t()]
  defp passed({:->, _meta, [head, body]}) when is_list(head),
    do: Enum.flat_map(head ++ [body], &passed/1)

  defp passed({:__block__, _meta, items} = block) when is_list(items), do: [block | items]

  defp passed({:__literal__, _meta, [items]} = list) when is_list(items),
    do: [list | passed(items)]

  defp passed({_form, _meta, _args} = node), do: [node]
  defp passed({_key, value}), do: passed(value)

  defp passed([_ | _] = items),
    do: if(Tree.keywords(items) == [], do: [], else: [items]) ++ Enum.flat_map(items, &passed/1)

  defp passed(_unplaced), do: []
end
