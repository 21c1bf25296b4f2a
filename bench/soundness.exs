# Checks and runs generated strict programs and their mutants:
#
#     MIX_ENV=test mix run bench/soundness.exs [--first N] [--count N] [--keep DIR] [--version 1]
#
# A program's number, from --first, is its seed. --keep leaves each source and its beams in DIR/SEED,
# and a later run with the same DIR checks and runs them without compiling them again.
# --version 1 writes only what version 1 of the annotations holds, for an older checker.
# It exits with 1 if the checker was wrong. docs/soundness.md gives the method.
defmodule Bench.Soundness do
  alias Melix.Test.Soundness

  @rows [
    accepted: "no finding, and runs without a fault",
    caught: "a finding, and fails when run",
    rejected: "a finding, and no run fails",
    on_purpose: "no finding, and fails by enumerating a state",
    false_alarm: "a finding, though well typed",
    unsound: "no finding, and fails otherwise"
  ]

  def run(arguments) do
    switches = [first: :integer, count: :integer, keep: :string, version: :integer]
    {options, []} = OptionParser.parse!(arguments, strict: switches)
    directory = options[:keep] || Path.join(System.tmp_dir!(), "melix-soundness-#{System.pid()}")
    first = Keyword.get(options, :first, 1)
    seeds = first..(first + Keyword.get(options, :count, 1000) - 1)
    prepare()

    verdicts =
      for seed <- seeds, outcome <- Soundness.try_seed(seed, directory, options[:version] || 2) do
        if Soundness.wrong?(outcome), do: IO.puts(Soundness.describe(outcome))
        Map.take(outcome, [:change, :verdict])
      end

    if options[:keep] == nil, do: File.rm_rf!(directory)
    print_table(Enum.frequencies_by(verdicts, &{&1.change != nil, &1.verdict}), seeds)
    print_changes(Enum.filter(verdicts, & &1.change))
    if Enum.any?(verdicts, &Soundness.wrong?/1), do: exit({:shutdown, 1})
  end

  defp prepare do
    {:ok, _started} = Application.ensure_all_started(:ex_unit)
    Code.put_compiler_option(:debug_info, true)
    Melix.Native.Loader.load!()
  end

  defp print_table(counts, seeds) do
    IO.puts("Seeds #{inspect(seeds)}, Elixir #{System.version()}, OTP #{System.otp_release()}\n")
    IO.puts("| outcome | originals | mutants |\n| --- | --- | --- |")

    for {verdict, title} <- @rows do
      cells = for mutant? <- [false, true], do: Map.get(counts, {mutant?, verdict}, 0)
      IO.puts("| #{title} | #{Enum.join(cells, " | ")} |")
    end
  end

  defp print_changes(mutants) do
    IO.puts(
      "\n| what was changed | mutants that fail | of them with no finding |\n| --- | --- | --- |"
    )

    for {change, verdicts} <- Enum.sort(Enum.group_by(mutants, & &1.change, & &1.verdict)) do
      [caught, unsound] = for kind <- [:caught, :unsound], do: Enum.count(verdicts, &(&1 == kind))
      IO.puts("| #{change} | #{caught + unsound} | #{unsound} |")
    end
  end
end

Bench.Soundness.run(System.argv())
