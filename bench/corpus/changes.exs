defmodule Bench.Corpus.Changes do
  @moduledoc "What one snapshot has and another lacks, by code and level, with the source of each finding."

  @kinds [:added, :removed, :reworded, :relevelled]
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

  @doc "A release without levels showed every finding."
  def level(finding), do: Map.get(finding, "level", "shown")

  # A finding that differs from one that went, but has its place and code, is the same finding.
  defp between(before, now) do
    {before, now} = {Enum.map(before, &comparable/1), Enum.map(now, &comparable/1)}
    gone = Enum.group_by(before -- now, &Map.take(&1, @place))
    fresh = Enum.group_by(now -- before, &Map.take(&1, @place))

    Enum.flat_map(Map.keys(Map.merge(gone, fresh)), fn place ->
      {old, new} = {Map.get(gone, place, []), Map.get(fresh, place, [])}

      for(it <- Enum.drop(new, length(old)), do: {:added, it}) ++
        for(it <- Enum.drop(old, length(new)), do: {:removed, it}) ++
        Enum.flat_map(Enum.zip(old, new), &changed/1)
    end)
  end

  # The message of a merged finding lists its places too, and not every release has this field.
  defp comparable(finding), do: Map.delete(finding, "places")

  defp changed({old, new}) do
    cond do
      level(old) != level(new) and (old["level"] != nil or level(new) == "risk") ->
        [{:relevelled, Map.put(new, "level", "#{level(old)} -> #{level(new)}")}]

      Map.delete(old, "level") != Map.delete(new, "level") ->
        [{:reworded, new}]

      true ->
        []
    end
  end

  defp print_change({kind, %{"file" => file, "line" => line} = finding}) do
    IO.puts(
      "#{kind} #{finding["code"]} #{file}:#{line} (#{level(finding)})\n#{finding["message"]}"
    )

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
    print_table(changes, "code", & &1["code"])
    IO.puts("")
    print_table(changes, "level", &level/1)
  end

  defp print_table(changes, heading, row) do
    IO.puts("| #{heading} | #{Enum.join(@kinds, " | ")} |\n| --- | --- | --- | --- | --- |")

    for {name, kinds} <- changes |> Enum.group_by(&row.(elem(&1, 1)), &elem(&1, 0)) |> Enum.sort() do
      counts = for kind <- @kinds, do: Enum.count(kinds, &(&1 == kind))
      IO.puts("| #{name} | #{Enum.join(counts, " | ")} |")
    end
  end
end
