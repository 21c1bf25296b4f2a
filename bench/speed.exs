# Measures Melix against its speed targets, with Dialyzer beside it, and prints one table:
#
#     mix run bench/speed.exs [SECTION...]
#
# The sections are elixir, project, build, scale, shapes and editor; by default all run. It needs
# Linux, git and Dialyzer. docs/performance.md has the method.

Code.require_file("../scripts/plt.exs", __DIR__)

for name <- ~w(measure workspace generated shapes sections),
    do: Code.require_file("speed/#{name}.exs", __DIR__)

names = Bench.Sections.names()
chosen = if System.argv() == [], do: names, else: System.argv()

for name <- chosen -- names,
    do: Mix.raise("unknown section #{name}; use #{Enum.join(names, ", ")}")

Melix.Native.Loader.load!()
IO.puts(Bench.Measure.machine())
IO.puts("\n| case | Melix | Dialyzer | result | target |\n| --- | --- | --- | --- | --- |")

for name <- chosen, row <- Bench.Sections.run(name) do
  IO.puts("| #{Enum.join(Tuple.to_list(row), " | ")} |")
end
