# Plants faults in the debug info of the installed Elixir, and counts those that Melix and Dialyzer find:
#
#     mix run bench/faults.exs [--rounds N] [--first N] [--count N] [--plt FILE] [--no-dialyzer]
#                              [--missed] [--keep DIR] [--no-specs]
#
# A round plants up to --count faults of each kind. Its number, from --first, is its seed. --missed lists
# what Melix did not find, and --keep leaves the changed beams in DIR. --no-specs strips every spec, and
# plants faults that cross modules. docs/evidence.md gives the method.
Code.require_file("../scripts/plt.exs", __DIR__)

for file <- ~w(library shapes sites mutations crossing selection checkers),
    do: Code.require_file("faults/#{file}.exs", __DIR__)

defmodule Bench.Faults do
  alias Bench.Faults.{Checkers, Crossing, Library, Mutations, Selection}

  @switches [
    rounds: :integer,
    first: :integer,
    count: :integer,
    plt: :string,
    dialyzer: :boolean,
    missed: :boolean,
    specs: :boolean,
    keep: :string
  ]

  def run(arguments) do
    {options, []} = OptionParser.parse!(arguments, strict: @switches)
    directory = options[:keep] || Path.join(System.tmp_dir!(), "melix-faults-#{System.pid()}")
    checkers = Checkers.prepare(Keyword.get(options, :dialyzer, true), options[:plt])
    {library, kinds} = subject(Keyword.get(options, :specs, true))
    before = Checkers.run(checkers, Library.write(library, [], Path.join(directory, "0")))
    first = Keyword.get(options, :first, 1)

    planted =
      Enum.flat_map(first..(first + Keyword.get(options, :rounds, 3) - 1), fn round ->
        faults = Selection.choose(library, kinds, Keyword.get(options, :count, 100), round)
        ebins = Library.write(library, faults, Path.join(directory, "#{round}"))
        fresh = Map.merge(Checkers.run(checkers, ebins), before, fn _, now, old -> now -- old end)
        for fault <- faults, do: {round, fault, Checkers.finders(fresh, fault.function)}
      end)

    outcomes = Enum.uniq_by(planted, fn {_round, fault, _finders} -> fault end)
    if options[:keep] == nil, do: File.rm_rf!(directory)
    if options[:missed], do: print_missed(outcomes)
    print_table(outcomes, kinds, before)
  end

  defp subject(true), do: {Library.read(), Mutations}

  defp subject(false),
    do: {Library.read() |> Library.without_specs() |> tap(&Crossing.index/1), Crossing}

  defp print_missed(outcomes) do
    for {round, %{function: function} = fault, finders} <- outcomes, :melix not in finders do
      name = Exception.format_mfa(function.module, function.name, function.arity)
      IO.puts("round #{round}, #{function.file}:#{fault.line}, #{name}: #{fault.description}")
    end
  end

  defp print_table(outcomes, kinds, before) do
    {checkers, titles} = Enum.unzip(Enum.filter(Checkers.titles(), &before[elem(&1, 0)]))
    IO.puts("Elixir #{System.version()}, OTP #{System.otp_release()}\n")
    print_row(["fault", "planted" | titles])
    print_row(List.duplicate("---", 2 + length(titles)))

    for {kind, title} <- kinds.kinds() ++ [all: "all"] do
      finders = for {_, fault, finders} <- outcomes, kind in [fault.kind, :all], do: finders
      found = for checker <- checkers, do: Enum.count(finders, &(checker in &1))
      print_row([title, length(finders) | Enum.map(found, &share(&1, length(finders)))])
    end

    print_row(["warnings on the unchanged code", "" | Enum.map(checkers, &length(before[&1]))])
  end

  defp share(_found, 0), do: "0"
  defp share(found, planted), do: "#{found} (#{Float.round(100 * found / planted, 1)}%)"

  defp print_row(cells), do: IO.puts("| #{Enum.join(cells, " | ")} |")
end

Bench.Faults.run(System.argv())
