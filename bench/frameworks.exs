# Plants mistakes in the source of a compiled Phoenix application, and counts those that Melix finds:
#
#     mix run bench/frameworks.exs ROOT APPLICATION [--deps DIR]... [--seed N] [--count N] [--missed]
#
# ROOT has the application's lib/ and config/, and is not changed. APPLICATION is its compiled form, such
# as _build/prod/lib/APP, with its dependencies beside it or in each --deps. docs/phoenix.md gives the method.
unless Code.ensure_loaded?(Melix.Test.JSON),
  do: Code.require_file("../test/support/json.ex", __DIR__)

for file <- ~w(corpus/snapshot frameworks/sites frameworks/planting),
    do: Code.require_file("#{file}.exs", __DIR__)

defmodule Bench.Frameworks do
  alias Bench.Corpus.Snapshot
  alias Bench.Frameworks.{Planting, Sites}

  @switches [deps: :keep, seed: :integer, count: :integer, missed: :boolean]

  def run(arguments) do
    {options, paths} = OptionParser.parse!(arguments, strict: @switches)
    [root, application] = Enum.map(paths, &Path.expand/1)
    dependencies = [Path.dirname(application) | Keyword.get_values(options, :deps)]
    Enum.each(dependencies, &Snapshot.add_dependencies!/1)
    :rand.seed(:exsss, Keyword.get(options, :seed, 1))

    copy = Path.join(System.tmp_dir!(), "melix-frameworks-#{System.pid()}")
    Planting.copy(root, application, copy)
    known = findings(copy, root)
    planted = root |> Sites.all(application) |> Planting.plant(options[:count] || 50, root, copy)
    fresh = findings(copy, root) -- known
    File.rm_rf!(copy)

    outcomes = for site <- planted, do: {site, Enum.any?(fresh, &at?(&1, site))}
    if options[:missed], do: print_missed(outcomes)
    print_table(outcomes)
  end

  defp findings(copy, root) do
    %{"app" => report} = Snapshot.record!(copy, [Planting.application(copy)], false)

    for %{"file" => file, "line" => line, "code" => code} <- report["diagnostics"],
        do:
          {file |> Path.expand() |> Path.relative_to(copy) |> Path.relative_to(root), line, code}
  end

  defp at?({file, line, _code}, site), do: file == site.file and line in site.lines

  defp print_missed(outcomes) do
    for {site, false} <- outcomes,
        do: IO.puts("missed #{site.kind}: #{site.file}:#{site.line}: #{site.old} -> #{site.new}")
  end

  defp print_table(outcomes) do
    IO.puts("| mistake | planted | found |\n| --- | --- | --- |")
    by_kind = outcomes |> Enum.group_by(&elem(&1, 0).kind) |> Enum.sort()

    for {kind, of_kind} <- by_kind ++ [{"all", outcomes}],
        do: IO.puts("| #{kind} | #{length(of_kind)} | #{Enum.count(of_kind, &elem(&1, 1))} |")
  end
end

Bench.Frameworks.run(System.argv())
