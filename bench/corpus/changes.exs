defmodule Bench.Corpus.Changes do
  @moduledoc "What one snapshot has and another lacks, by code and with the source of each finding."

  @kinds [:added, :removed, :reworded]
  @place ~w(file line code module function)
  @context 2

  @doc "With a `code`, only its findings are compared."
  def print(old, new, code) do
    for {name, snapshot, other} <- [{"old", old, new}, {"new", new, old}],
        project <- Map.keys(snapshot) -- Map.keys(other),
        do: IO.puts("not compared: #{project} is only in the #{name} snapshot")

    shared = for {project, report} <- new, old[project], do: {project, old[project], report}
    Enum.each(shared, &print_unchecked/1)

    changes =
      for {_project, before, now} <- shared,
          {_kind, finding} = change <- between(before["diagnostics"], now["diagnostics"]),
          code in [nil, finding["code"]],
          do: change

    changes
    |> Enum.sort_by(fn {kind, it} -> {it["code"], kind, it["file"], it["line"]} end)
    |> Enum.each(&print_change/1)

    print_counts(changes)
  end

  # A finding that went because its function is no longer checked is no gain.
  defp print_unchecked({project, before, now}) do
    for problem <- now["problems"] -- before["problems"],
        do: IO.puts("newly not checked in #{project}: #{problem}")

    {earlier, skipped} = {before["stats"]["skipped"], now["stats"]["skipped"]}
    if skipped != earlier, do: IO.puts("skipped in #{project}: #{earlier}, now #{skipped}")
  end

  # A finding that differs from one that went, but has its place and code, was reworded.
  defp between(before, now) do
    gone = Enum.group_by(before -- now, &Map.take(&1, @place))
    fresh = Enum.group_by(now -- before, &Map.take(&1, @place))

    Enum.flat_map(Map.keys(Map.merge(gone, fresh)), fn place ->
      {old, new} = {Map.get(gone, place, []), Map.get(fresh, place, [])}
      {reworded, added} = Enum.split(new, length(old))
      removed = Enum.drop(old, length(new))

      for {kind, findings} <- Enum.zip(@kinds, [added, removed, reworded]),
          it <- findings,
          do: {kind, it}
    end)
  end

  defp print_change({kind, %{"file" => file, "line" => line} = finding}) do
    IO.puts("#{kind} #{finding["code"]} #{file}:#{line}\n#{finding["message"]}")

    with {:ok, source} <- File.read(file) do
      for {text, number} <- source |> String.split("\n") |> Enum.with_index(1),
          abs(number - line) <= @context do
        mark = if number == line, do: ">", else: " "
        IO.puts("#{mark}#{String.pad_leading("#{number}", 5)} | #{text}")
      end
    end

    IO.puts("")
  end

  defp print_counts([]), do: IO.puts("no finding changed")

  defp print_counts(changes) do
    IO.puts("| code | #{Enum.join(@kinds, " | ")} |\n| --- | --- | --- | --- |")

    for {code, kinds} <-
          changes |> Enum.group_by(&elem(&1, 1)["code"], &elem(&1, 0)) |> Enum.sort() do
      counts = for kind <- @kinds, do: Enum.count(kinds, &(&1 == kind))
      IO.puts("| #{code} | #{Enum.join(counts, " | ")} |")
    end
  end
end
