defmodule Melix.Test.Trace.Observer do
  @moduledoc false
  # Collects what instrumented code reports while it runs, from any process.

  alias Melix.Test.Trace.Shape

  @typedoc "A clause or an expression. The number tells it from others on its line."
  @type point :: {module(), line :: non_neg_integer(), integer()}

  @typedoc """
  `ran_through` has each line on which every expression that started also returned at least once.
  `clauses` has, for each line on which a clause was entered, how many were and how many there are.
  """
  @type observations :: %{
          results: %{mfa() => [Shape.t()]},
          ran_through: MapSet.t({module(), pos_integer()}),
          clauses: %{{module(), pos_integer()} => {pos_integer(), pos_integer()}}
        }

  @kinds_per_function 200

  @marks __MODULE__.Marks
  @results __MODULE__.Results
  @counts __MODULE__.Counts

  @spec start() :: :ok
  def start, do: Enum.each([@marks, @results, @counts], &:ets.new(&1, [:named_table, :public]))

  @spec clear() :: :ok
  def clear, do: Enum.each([@marks, @results, @counts], &:ets.delete_all_objects/1)

  @spec mark(:entered | :started | :returned, point()) :: boolean()
  def mark(event, point), do: :ets.insert_new(@marks, {{event, point}})

  @spec returned(point(), value) :: value when value: term()
  def returned(point, value) do
    mark(:returned, point)
    value
  end

  @spec result(mfa(), value) :: value when value: term()
  def result(function, value) do
    if :ets.update_counter(@counts, function, 0, {function, 0}) < @kinds_per_function do
      shape = Shape.of(value)

      if :ets.insert_new(@results, {{function, Shape.kind(shape)}, shape}),
        do: :ets.update_counter(@counts, function, 1)
    end

    value
  end

  @doc "Sums up what was reported, given every clause that could have been entered."
  @spec observations([point()]) :: observations()
  def observations(clauses) do
    [entered, started, returned] =
      for event <- [:entered, :started, :returned],
          do: @marks |> :ets.match({{event, :"$1"}}) |> Enum.concat()

    totals = Enum.frequencies_by(clauses, &line/1)
    entered = Enum.frequencies_by(entered, &line/1)
    raised = MapSet.new(started -- returned, &line/1)

    results =
      for {{function, _kind}, shape} <- Enum.sort(:ets.tab2list(@results)), do: {function, shape}

    %{
      results: Enum.group_by(results, &elem(&1, 0), &elem(&1, 1)),
      ran_through: returned |> MapSet.new(&line/1) |> MapSet.difference(raised),
      clauses: Map.new(entered, fn {line, count} -> {line, {count, totals[line]}} end)
    }
  end

  defp line({module, line, _number}), do: {module, line}
end
