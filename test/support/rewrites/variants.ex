defmodule Melix.Test.Rewrites.Variants do
  @moduledoc false
  # The list of rewrites, and the variants that they make of a program around one finding.

  alias Melix.Test.Rewrites.{Conditions, Detours, Helpers, Program, Site, Specs}

  @rewrites [
    bind: "bind the value to a variable",
    log: "log the value",
    tuple: "wrap it in a tuple and unwrap it",
    map: "wrap it in a map and unwrap it",
    extract_value: "extract what makes the value",
    extract_use: "extract what uses the value",
    extract_and_move: "extract a helper into another module",
    move: "move a callee to another module",
    case_for_if: "`case` for `if`",
    if_for_case: "`if` for `case`",
    enclose: "an unrelated `if` around the function's body",
    enclose_callee: "an unrelated `if` around a callee's body",
    loose_spec: "a spec of `term()` on a callee",
    exact_spec: "a spec of its results on a callee"
  ]

  @typedoc "`functions` are those of the original whose findings the variant must still have."
  @type t :: %{rewrite: atom(), tree: Macro.t(), functions: [{String.t(), String.t()}]}

  @spec rewrites() :: [{atom(), String.t()}]
  def rewrites, do: @rewrites

  @spec of(Site.t()) :: [t()]
  def of(%Site{program: program, clause: clause} = site) do
    callees = Program.callees(program, clause)
    own = Site.function(clause)

    moved =
      for %{kind: :defp} = callee <- callees,
          tree <- Helpers.move(program, callee),
          do: %{rewrite: :move, tree: tree, functions: [own, Site.function(callee)]}

    others =
      for {rewrite, trees} <- around_value(site) ++ around_clause(program, clause, callees),
          tree <- trees,
          do: %{rewrite: rewrite, tree: tree, functions: [own]}

    others ++ moved
  end

  defp around_value(site) do
    [
      bind: Detours.bind(site),
      log: Detours.log(site),
      tuple: Detours.through_tuple(site),
      map: Detours.through_map(site),
      extract_value: Helpers.extract_value(site),
      extract_use: Helpers.extract_use(site),
      extract_and_move: Helpers.extract_and_move(site)
    ]
  end

  defp around_clause(program, clause, callees) do
    functions = Enum.map(callees, &Program.siblings(program, &1))
    nearby = [clause | Enum.concat(functions)]

    [
      case_for_if: Conditions.case_for_if(program, nearby),
      if_for_case: Conditions.if_for_case(program, nearby),
      enclose: [Conditions.enclose(program, [clause])],
      enclose_callee: Enum.map(functions, &Conditions.enclose(program, &1)),
      loose_spec: Enum.flat_map(callees, &Specs.loose(program, &1)),
      exact_spec: Enum.flat_map(callees, &Specs.exact(program, &1))
    ]
  end
end
