# Measures Melix against its speed targets, with Dialyzer beside it, and prints one table:
#
#     mix run bench/speed.exs [DIR] [--app PROJECT] [--only SECTION]... [--rounds N] [--no-dialyzer]
#
# DIR holds compiled applications, as _build/dev/lib does. PROJECT is a Mix project that has the
# `:melix` compiler; one of its files is edited, and then put back. It needs Linux, bash, git and
# Dialyzer. docs/performance.md has the sections and the method.

Code.require_file("../scripts/plt.exs", __DIR__)

for name <- ~w(measure workspace generated shapes cold hook growth editor),
    do: Code.require_file("speed/#{name}.exs", __DIR__)

alias Bench.{Cold, Editor, Growth, Hook, Measure}

switches = [app: :string, only: :keep, rounds: :integer, dialyzer: :boolean]
{options, directories} = OptionParser.parse!(System.argv(), strict: switches)
rounds = Keyword.get(options, :rounds, 7)
if rounds < 1, do: Mix.raise("--rounds must be 1 or more")

if options[:dialyzer] == false, do: Measure.leave_dialyzer_out()

# Each gives rows of the table: `{case, Melix, Dialyzer, result, target}`.
sections = [
  {"libraries", fn -> Stream.flat_map(directories, &Cold.libraries(&1, rounds)) end},
  {"elixir", fn -> Cold.elixir(rounds) end},
  {"app", fn -> Stream.flat_map(List.wrap(options[:app]), &Hook.application(&1, rounds)) end},
  {"generated", fn -> Hook.generated(rounds) end},
  {"syntax", fn -> Hook.syntax(rounds) end},
  {"scale", fn -> Growth.scale(rounds) end},
  {"shapes", fn -> Growth.shapes(rounds) end},
  {"editor", fn -> Editor.memory() end}
]

names = Enum.map(sections, &elem(&1, 0))
chosen = with [] <- Keyword.get_values(options, :only), do: names

for name <- chosen -- names,
    do: Mix.raise("unknown section #{name}; use #{Enum.join(names, ", ")}")

Melix.Native.Loader.load!()
IO.puts(Measure.machine())
IO.puts("\n| case | Melix | Dialyzer | result | target |\n| --- | --- | --- | --- | --- |")

for {name, rows} <- sections, name in chosen do
  Enum.each(rows.(), &IO.puts("| #{Enum.join(Tuple.to_list(&1), " | ")} |"))
end
