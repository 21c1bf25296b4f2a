defmodule Melix.Test.Rewrites do
  @moduledoc false
  # A mistake is the same mistake however it is spelled. This rewrites the code around each finding
  # in ways that keep its behaviour, and sees whether Melix still finds it.
  #
  # A finding survives if its function, with any helper that the rewrite made, has as many findings
  # of that level as before. They are counted so that another finding cannot stand in for a lost one.

  alias Melix.Test.Rewrites.{Batch, Helpers, Program, Site, Tree, Variants}

  @typedoc "A variant that does not compile is `:invalid`, and says nothing about the checker."
  @type outcome :: %{
          rewrite: atom(),
          verdict: :survived | :lost | :invalid,
          program: Program.t(),
          finding: Melix.Diagnostic.t(),
          source: String.t(),
          result: {:ok, [Melix.Diagnostic.t()]} | {:error, String.t()}
        }

  @programs_per_batch 10
  @variants_per_batch 200

  # A sample takes few variants from each file, so that it reaches many kinds of finding.
  @sampled_per_program 4

  @doc "The files under these directories that have neither strict modules nor ignore comments."
  @spec files([String.t()]) :: [String.t()]
  def files(directories) do
    for directory <- directories,
        file <- Path.wildcard(Path.join(directory, "**/*.ex")),
        not (File.read!(file) =~ ~r/\buse Melix\b|# melix:/),
        do: file
  end

  @doc "Tries every variant, or as many as `:sample` says, chosen by `:seed`."
  @spec run([String.t()], keyword()) :: [outcome()]
  def run(files, options \\ []) do
    files
    |> choose(options[:sample], options[:seed] || 1)
    |> Stream.chunk_every(@variants_per_batch)
    |> Enum.flat_map(&try_variants/1)
  end

  @doc "The finding, what became of it, and the lines of the variant, with new ones marked."
  @spec describe(outcome()) :: String.t()
  def describe(%{finding: finding, program: program} = outcome) do
    [old, new] = for text <- [program.source, outcome.source], do: lines(text)

    listing =
      for {change, lines} <- List.myers_difference(old, new),
          line <- lines,
          do: [Keyword.fetch!([eq: "  ", ins: "+ ", del: "- "], change), line, "\n"]

    Program.untag("""
    #{outcome.verdict} by #{outcome.rewrite}: #{program.name}, #{summary(finding)}
    now: #{remains(outcome)}
    #{listing}\
    """)
  end

  defp lines(source), do: source |> Program.untag() |> String.split("\n", trim: true)

  defp summary(finding),
    do: "#{finding.function}: #{finding.level} #{finding.code}: #{finding.message}"

  defp remains(%{result: {:error, reason}}), do: reason

  defp remains(%{result: {:ok, findings}} = outcome) do
    case Enum.filter(findings, &corresponds?(&1, outcome)) do
      [] -> "nothing"
      left -> Enum.map_join(left, "; ", &summary/1)
    end
  end

  defp choose(files, nil, _seed), do: files |> variants_by_program() |> Stream.concat()

  defp choose(files, count, seed) do
    files
    |> shuffle(seed)
    |> variants_by_program()
    |> Stream.flat_map(&(&1 |> shuffle(seed) |> Enum.take(@sampled_per_program)))
    |> Stream.take(count)
  end

  # A hash orders things alike on every version of Elixir, which `Enum.shuffle/1` does not.
  defp shuffle(items, seed) do
    items
    |> Enum.with_index()
    |> Enum.sort_by(fn {_item, index} -> :erlang.phash2({seed, index, length(items)}) end)
    |> Enum.map(&elem(&1, 0))
  end

  defp variants_by_program(files) do
    files
    |> Stream.map(&Program.new(Path.relative_to_cwd(&1), File.read!(&1)))
    |> Stream.chunk_every(@programs_per_batch)
    |> Stream.flat_map(fn programs ->
      Enum.zip_with(programs, Batch.check(Enum.map(programs, & &1.source)), &variants/2)
    end)
  end

  defp variants(program, {:error, reason}) do
    IO.puts(
      :stderr,
      "#{program.name} is left out, since it does not compile by itself: #{reason}"
    )

    []
  end

  defp variants(program, {:ok, findings}) do
    for finding <- findings,
        site = Site.of(program, finding),
        variant <- Variants.of(site),
        do: Map.merge(variant, %{program: program, finding: finding, before: findings})
  end

  defp try_variants(variants) do
    sources = for variant <- variants, do: variant.tree |> Tree.print() |> Program.retag()

    for {variant, source, result} <- Enum.zip([variants, sources, Batch.check(sources)]) do
      variant
      |> Map.delete(:tree)
      |> Map.merge(%{source: source, result: result, verdict: verdict(variant, result)})
    end
  end

  defp verdict(_variant, {:error, _reason}), do: :invalid

  defp verdict(variant, {:ok, findings}),
    do: if(count(findings, variant) >= count(variant.before, variant), do: :survived, else: :lost)

  defp count(findings, variant),
    do: Enum.count(findings, &(&1.level == variant.finding.level and corresponds?(&1, variant)))

  defp corresponds?(finding, variant) do
    function = Site.function(finding)
    function in variant.functions or Helpers.made?(function)
  end
end
