# A `fn` that is bound before the fold still decides what the fold gives.
defmodule Outcomes.Folds do
  def firsts(rows) do
    add = fn row, {seen, count} -> {[row | seen], count + 1} end
    {[first | _], _count} = Enum.reduce(rows, {[], 0}, add)
    {[last | _], _count} = :lists.foldl(add, {[], 0}, rows)
    {first, last}
  end

  def stopped?(rows) do
    step = fn row, seen -> next(row, seen) end

    case :lists.mapfoldl(step, [], rows) do
      {_, nil} -> true
      {_, _} -> false
    end
  end

  defp next([], _seen), do: {nil, nil}
  defp next([head | tail], seen), do: {tail, [head | seen]}
end
