# Fuzzes the checker with the programs of test/cases:
#
#     MIX_ENV=test mix run bench/fuzz.exs [--first N] [--seconds N]
#
# A round's number, from --first, is its seed. It exits with 1 after a panic or a hang.
# docs/limits.md gives the method.
defmodule Bench.Fuzz do
  alias Melix.Test.Fuzzing

  def run(arguments) do
    {options, []} = OptionParser.parse!(arguments, strict: [first: :integer, seconds: :integer])
    directory = Path.join(System.tmp_dir!(), "melix-fuzz-#{System.pid()}")
    prepare()
    corpus = Fuzzing.corpus(Enum.sort(Path.wildcard("test/cases/**/*.ex")), directory)
    deadline = System.monotonic_time(:second) + Keyword.get(options, :seconds, 1800)

    rounds =
      Keyword.get(options, :first, 1)
      |> Stream.iterate(&(&1 + 1))
      |> Stream.take_while(fn _number -> System.monotonic_time(:second) < deadline end)
      |> Enum.map(&timed_round(corpus, &1))

    File.rm_rf!(directory)
    counts = Enum.frequencies_by(rounds, & &1.outcome)
    slowest = Enum.max_by(rounds, & &1.ms)
    IO.puts("#{length(rounds)} rounds: #{inspect(counts)}")
    IO.puts("The slowest was round #{slowest.number}, with #{slowest.ms} ms.")
    if counts[:failed], do: exit({:shutdown, 1})
  end

  defp prepare do
    {:ok, _started} = Application.ensure_all_started(:ex_unit)
    Code.put_compiler_option(:debug_info, true)
    Melix.Native.Loader.load!()
  end

  defp timed_round(corpus, number) do
    {microseconds, outcome} = :timer.tc(fn -> Fuzzing.round(corpus, number) end)

    outcome =
      with {:failed, reason} <- outcome do
        IO.puts("round #{number}: #{reason}")
        :failed
      end

    %{number: number, outcome: outcome, ms: div(microseconds, 1000)}
  end
end

Bench.Fuzz.run(System.argv())
