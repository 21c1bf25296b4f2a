defmodule Melix.Test.Rewrites.Site do
  @moduledoc false
  # Where a finding is, in the terms that rewrites need: its clause, the offending value, and the
  # expression that uses this value. For a finding at `name` in `String.upcase(name)`, they are
  # `name` and the call. For one at a clause of a `case`, they are the subject and the `case`.

  alias Melix.Diagnostic
  alias Melix.Test.Rewrites.{Expressions, Program, Tree}

  defstruct [:program, :clause, :value, :use]

  @typedoc "A finding at a function's head or spec has no value, and a result has no use."
  @type t :: %__MODULE__{
          program: Program.t(),
          clause: Program.clause(),
          value: Expressions.t() | nil,
          use: Expressions.t() | nil
        }

  # Findings with these codes point at a value. The others point at what is done with one.
  @at_values ~w(bad-return opaque-violation closed-struct callback-mismatch)

  @doc "Returns `nil` for a finding that is about no function that the source writes out."
  @spec of(Program.t(), Diagnostic.t()) :: t() | nil
  def of(program, %Diagnostic{location: location} = finding) do
    clauses = Enum.filter(program.clauses, &(function(&1) == function(finding)))
    started = Enum.filter(clauses, &(line(program, &1) <= location.line))

    if clause = List.last(started) || List.first(clauses) do
      {value, use} = value_and_use(program, Expressions.of(program, clause), finding)
      %__MODULE__{program: program, clause: clause, value: value, use: use}
    end
  end

  @doc "The function of a finding or a clause, named alike in all copies of a program."
  @spec function(Diagnostic.t() | Program.clause()) :: {String.t(), String.t()}
  def function(%Diagnostic{module: module, function: function}),
    do: {Program.untag(module || ""), String.replace(function || "", ~r"/\d+$", "")}

  def function(clause), do: {Program.untag(clause.module), to_string(clause.name)}

  defp line(program, clause), do: elem(Tree.at(program.tree, clause.path), 1)[:line]

  defp value_and_use(program, expressions, %{location: location} = finding) do
    tree = with_positions(program.source)
    start = {location.line, location.column}
    stop = {location.end_line || location.line, location.end_column || location.column + 1}
    spans = for expression <- expressions, do: {expression, span(tree, expression.path)}

    within = for {expression, {^start, last}} <- spans, last < stop, do: expression

    around =
      for {expression, {first, last}} <- spans, first <= start, start <= last, do: expression

    focus = List.first(within) || List.last(around)
    operand = focus && Enum.find(expressions, &(&1.operand? and &1.parent.path == focus.path))

    cond do
      focus == nil -> {nil, nil}
      operand && (within == [] or not at_value?(finding.code, focus)) -> {operand, focus}
      true -> {focus, if(focus.operand?, do: focus.parent)}
    end
  end

  # Where several arguments do not fit together, the finding points at their call.
  defp at_value?("bad-argument", focus), do: focus.operand?
  defp at_value?(code, _focus), do: code in @at_values

  # A literal has no position of its own, unless the parser is asked to wrap it in a node.
  defp with_positions(source) do
    wrap = &{:ok, {:__literal__, &2, [&1]}}
    Code.string_to_quoted!(source, columns: true, token_metadata: true, literal_encoder: wrap)
  end

  defp span({:__literal__, _meta, [literal]}, [_ | _] = path), do: span(literal, path)
  defp span(tree, [index | path]), do: span(Tree.at(tree, [index]), path)

  defp span(node, []) do
    positions =
      for {_form, meta, _arguments} <- Tree.nodes(node),
          place <- [meta, meta[:closing], meta[:end]],
          place[:column],
          do: {place[:line], place[:column]}

    Enum.min_max(positions, fn -> nil end)
  end
end
