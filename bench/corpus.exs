# Records the findings on applications that are already compiled, and shows what a change did to them:
#
#     mix run bench/corpus.exs record SNAPSHOT [--strict] [--deps DIR]... PROJECT...
#     mix run bench/corpus.exs diff OLD NEW [--code CODE]
#
# A snapshot is a directory with one JSON report for each project, at all levels. A project is a compiled
# application, such as _build/dev/lib/plug, or a directory of applications that are checked together.
# Its dependencies are the applications beside it and those in each --deps. docs/evidence.md says more.
unless Code.ensure_loaded?(Melix.Test.JSON),
  do: Code.require_file("../test/support/json.ex", __DIR__)

for file <- ~w(snapshot changes), do: Code.require_file("corpus/#{file}.exs", __DIR__)

defmodule Bench.Corpus do
  alias Bench.Corpus.{Changes, Snapshot}

  @usage """
  usage: mix run bench/corpus.exs record SNAPSHOT [--strict] [--deps DIR]... PROJECT...
         mix run bench/corpus.exs diff OLD NEW [--code CODE]\
  """

  def run(["record" | arguments]) do
    case OptionParser.parse(arguments, strict: [strict: :boolean, deps: :keep]) do
      {options, [snapshot | [_ | _] = projects], []} ->
        options |> Keyword.get_values(:deps) |> Enum.each(&Snapshot.add_dependencies!/1)
        snapshot |> Snapshot.record!(projects, options[:strict] == true) |> summarise()

      _other ->
        Mix.raise(@usage)
    end
  end

  def run(["diff" | arguments]) do
    case OptionParser.parse(arguments, strict: [code: :string]) do
      {options, [old, new], []} ->
        Changes.print(Snapshot.read!(old), Snapshot.read!(new), options[:code])

      _other ->
        Mix.raise(@usage)
    end
  end

  def run(_arguments), do: Mix.raise(@usage)

  defp summarise(reports) do
    IO.puts("| project | modules | functions | skipped | ms | findings |")
    IO.puts("| --- | --- | --- | --- | --- | --- |")
    for {project, report} <- Enum.sort(reports), do: print_row(project, [report])
    print_row("all", Map.values(reports))

    IO.puts("\n| code | findings |\n| --- | --- |")
    codes = for {_project, report} <- reports, found <- report["diagnostics"], do: found["code"]
    for {code, count} <- Enum.sort(Enum.frequencies(codes)), do: IO.puts("| #{code} | #{count} |")

    IO.puts("\n| level | findings |\n| --- | --- |")

    levels =
      for {_project, report} <- reports, found <- report["diagnostics"], do: Changes.level(found)

    for {level, count} <- Enum.sort(Enum.frequencies(levels)),
        do: IO.puts("| #{level} | #{count} |")
  end

  defp print_row(name, reports) do
    sum = fn figure -> reports |> Enum.map(figure) |> Enum.sum() end
    stats = for key <- ~w(modules functions skipped ms), do: sum.(& &1["stats"][key])
    IO.puts("| #{Enum.join([name | stats], " | ")} | #{sum.(&length(&1["diagnostics"]))} |")
  end
end

Bench.Corpus.run(System.argv())
