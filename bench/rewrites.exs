# Rewrites the code around each finding in ways that keep its behaviour, and counts the findings
# that survive at their level:
#
#     MIX_ENV=test mix run bench/rewrites.exs [--sample N] [--seed N] [--lost] [DIRECTORY...]
#
# It reads the plain-mode files of test/cases, or of the directories given. Each file must compile by
# itself. --sample tries only N variants, which --seed chooses. --lost prints each variant that lost
# its finding or did not compile. It exits with 1 if under 98% survive any one rewrite.
defmodule Bench.Rewrites do
  alias Melix.Test.Rewrites

  @goal 0.98

  def run(arguments) do
    switches = [sample: :integer, seed: :integer, lost: :boolean]
    {options, directories} = OptionParser.parse!(arguments, strict: switches)
    directories = with [] <- directories, do: [Path.expand("../test/cases", __DIR__)]
    {:ok, _started} = Application.ensure_all_started(:ex_unit)
    Code.put_compiler_option(:debug_info, true)

    outcomes = directories |> Rewrites.files() |> Rewrites.run(options)

    if outcomes == [],
      do: Mix.raise("found no finding to rewrite in #{Enum.join(directories, ", ")}")

    for outcome <- outcomes,
        options[:lost] && outcome.verdict != :survived,
        do: IO.puts(Rewrites.describe(outcome))

    valid = Enum.reject(outcomes, &(&1.verdict == :invalid))
    groups = Enum.group_by(valid, & &1.rewrite)
    print_table(groups, valid)
    print_totals(outcomes, valid)
    if Enum.any?(Map.values(groups), &(share(&1) < @goal)), do: exit({:shutdown, 1})
  end

  defp print_table(groups, all) do
    IO.puts("Elixir #{System.version()}, OTP #{System.otp_release()}\n")
    IO.puts("| rewrite | variants | survived | share |\n| --- | --- | --- | --- |")
    rows = for {rewrite, title} <- Rewrites.Variants.rewrites(), do: {title, groups[rewrite]}

    for {title, [_ | _] = outcomes} <- rows ++ [{"all", all}] do
      percent = Float.round(100 * share(outcomes), 1)
      IO.puts("| #{title} | #{length(outcomes)} | #{survived(outcomes)} | #{percent}% |")
    end
  end

  defp print_totals(outcomes, valid) do
    findings = Enum.uniq_by(outcomes, &{&1.program.name, &1.finding})
    files = Enum.uniq_by(outcomes, & &1.program.name)
    IO.puts("\nThe variants are of #{length(findings)} findings in #{length(files)} files.")
    IO.puts("Another #{length(outcomes) - length(valid)} did not compile, and are not counted.")
  end

  defp survived(outcomes), do: Enum.count(outcomes, &(&1.verdict == :survived))
  defp share(outcomes), do: survived(outcomes) / length(outcomes)
end

Bench.Rewrites.run(System.argv())
