defmodule Melix.Test.Trace.Judge do
  @moduledoc false
  # Holds what Melix says of a library against what the library did in its tests.

  alias Melix.{Diagnostic, InMemory}
  alias Melix.Test.Trace.{DebugInfo, Probes, Recorder}

  @typedoc """
  `bounded` counts the functions for which a probe can fail at all. A result is `outside` its bound
  by Melix's own inference, or `outside_specs` if it fits once the library's specs are removed.
  A finding is `undecided` if only some of the clauses on its line ran.
  """
  @type verdict :: %{
          functions: non_neg_integer(),
          bounded: non_neg_integer(),
          results: non_neg_integer(),
          outside: [Probes.question()],
          outside_specs: [Probes.question()],
          claims: non_neg_integer(),
          refuted: [Diagnostic.t()],
          undecided: [Diagnostic.t()]
        }

  # No function gives this, so Melix denies it of any function whose results it has a bound for.
  @impossible {:tuple, List.duplicate({:literal, :never_given}, 11)}

  # At the level `bug`, these codes are about an expression that fails.
  @failures ~w(bad-argument bad-match non-exhaustive absent-key undefined-function)

  @spec judge(Recorder.recording()) :: verdict()
  def judge(%{ebins: [ebin | _dependencies] = ebins, observations: observations}) do
    library =
      for file <- Path.wildcard(Path.join(ebin, "Elixir.*.beam")),
          do: {String.to_atom(Path.basename(file, ".beam")), File.read!(file)}

    if library == [], do: raise("the recording is of the modules in #{ebin}, which are gone")
    Enum.each(ebins, &Code.prepend_path/1)

    try do
      Map.merge(judge_results(library, observations.results), judge_lines(library, observations))
    after
      Enum.each(ebins, &Code.delete_path/1)
    end
  end

  defp judge_results(library, results) do
    observed = for {function, shapes} <- results, shape <- shapes, do: {function, shape}

    controls = for {function, _shapes} <- results, do: {function, @impossible}

    {bounded, outside} =
      library
      |> Probes.denied(observed ++ controls)
      |> Enum.split_with(&match?({_function, @impossible}, &1))

    without_specs = for {module, beam} <- library, do: {module, DebugInfo.remove_specs(beam)}
    inferred = if outside == [], do: [], else: Probes.denied(without_specs, outside)

    %{
      functions: map_size(results),
      bounded: length(bounded),
      results: length(observed),
      outside: inferred,
      outside_specs: outside -- inferred
    }
  end

  defp judge_lines(library, observations) do
    {:ok, findings} = InMemory.check(library, level: :risk)
    modules = Map.new(library, fn {module, _beam} -> {inspect(module), module} end)
    claims = Enum.filter(findings, &claim?/1)
    groups = Enum.group_by(claims, &weigh(&1, modules[&1.module], observations))

    %{
      claims: length(claims),
      refuted: Map.get(groups, :refuted, []),
      undecided: Map.get(groups, :undecided, [])
    }
  end

  defp claim?(finding),
    do:
      finding.code == "unreachable-clause" or
        (finding.level == :bug and finding.code in @failures)

  defp weigh(%{code: "unreachable-clause", location: location}, module, observations) do
    # A clause has the line of its arrow, which is the last line of a long head.
    lines = location.line..(location.end_line || location.line)

    case Enum.find_value(lines, &observations.clauses[{module, &1}]) do
      nil -> :stands
      {all, all} -> :refuted
      {_some, _all} -> :undecided
    end
  end

  defp weigh(finding, module, observations) do
    line = finding.call_line || finding.location.line
    if {module, line} in observations.ran_through, do: :refuted, else: :stands
  end
end
