defmodule Melix.Test.Soundness do
  @moduledoc """
  Checks a generated program, runs all of it, and compares the two. docs/soundness.md has the method.

  It captures standard error, so a test that uses it is not `async`.
  """

  alias Melix.Test.Beams
  alias Melix.Test.Soundness.{Build, Program, Values}

  @inputs 25

  @doc """
  An outcome for each function and each implementation, with its `:verdict`:

    * `:accepted`, or `:unsound` if it has no finding and fails all the same
    * `:caught` for a mutant that has a finding and fails, and `:rejected` if it does not fail
    * `:on_purpose` for a mutant with no finding that gives a state to a protocol
    * `:false_alarm` for an original that has a finding

  Generated code has branches that cannot run, so `unreachable-clause` counts neither way.
  """
  def try_seed(seed, directory, version \\ 2) do
    program = Program.generate(seed, version)
    project = %{Beams.project(Path.join(directory, "#{seed}"), "ebin") | manifest: nil}
    modules = Build.load(project, Program.source(program))
    %{problems: [], diagnostics: diagnostics} = Beams.check(project)
    diagnostics = Enum.reject(diagnostics, &(&1.code == "unreachable-clause"))
    findings = Enum.group_by(diagnostics, & &1.location.line, &"#{&1.code}: #{&1.message}")

    outcomes =
      for {unit, line} <- Enum.with_index(program.units, 1), unit.calls != [] or findings[line] do
        failure = without_logs(fn -> Enum.find_value(unit.calls, &failure(&1, program)) end)
        verdict = verdict(unit.change != nil, findings[line] != nil, failure)

        Map.merge(unit, %{
          seed: seed,
          line: line,
          verdict: verdict,
          findings: findings[line],
          failure: failure
        })
      end

    Enum.each(modules, &(:code.delete(&1) and :code.purge(&1)))
    outcomes
  end

  @doc "Whether the outcome shows a fault of the checker."
  def wrong?(outcome), do: outcome.verdict in [:unsound, :false_alarm]

  def describe(outcome) do
    reasons = Enum.join(List.wrap(outcome.findings) ++ List.wrap(outcome.failure), "\n")
    code = Code.format_string!(outcome.text)

    "#{outcome.verdict}: seed #{outcome.seed}, line #{outcome.line} #{outcome.change}\n#{reasons}\n#{code}\n"
  end

  defp verdict(true, false, :state_in_protocol), do: :on_purpose
  defp verdict(_mutant?, false, failure), do: if(failure, do: :unsound, else: :accepted)
  defp verdict(true, true, failure), do: if(failure, do: :caught, else: :rejected)
  defp verdict(false, true, _failure), do: :false_alarm

  # A server that fails is logged.
  defp without_logs(run) do
    %{level: level} = :logger.get_primary_config()
    :logger.set_primary_config(:level, :none)
    tap(run.(), fn _result -> :logger.set_primary_config(:level, level) end)
  end

  defp failure({module, {name, params, result}}, program) do
    Enum.find_value(1..@inputs, fn _input ->
      {args, world} = Values.arguments(params, Values.world(program))

      with reason when is_binary(reason) <- run(module, :"#{name}", args, result, world),
           do: "#{Exception.format_mfa(module, :"#{name}", args)} #{reason}"
    end)
  end

  defp run(module, name, args, type, world) do
    value = apply(module, name, args)
    if not Values.member?(value, type, world), do: "returned #{inspect(value)}"
  rescue
    error -> reason(error)
  catch
    :exit, reason -> "exited: #{Exception.format_exit(reason)}"
  end

  # Only a state is a tuple of three.
  defp reason(%Protocol.UndefinedError{value: {_tag, _elem, _extra}}), do: :state_in_protocol
  defp reason(error), do: "raised #{inspect(error.__struct__)}: #{Exception.message(error)}"
end
