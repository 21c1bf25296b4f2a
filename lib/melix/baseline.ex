defmodule Melix.Baseline do
  @moduledoc false
  # Findings that a project has accepted for now. An entry holds back one finding of its file,
  # module, function and code, so it survives moved code and new wording, and a second one is new.

  alias Melix.{Diagnostic, Project, Report}
  alias Melix.Baseline.Format

  @type wanted :: (String.t() -> boolean())
  @typep unpaired :: {[{Diagnostic.t(), Format.entry()}], [Format.entry()]}

  @doc "Takes the baseline's findings out of the report, and notes the entries that match none."
  @spec subtract!(Report.t(), Project.t(), [String.t()], wanted()) :: Report.t()
  def subtract!(%Report{} = report, %Project{} = project, sources, wanted?) do
    if File.exists?(project.settings.baseline) do
      entries = Format.read!(project.settings.baseline)
      {new, unmatched} = match(report.diagnostics, entries, project.root)
      {stale, _others} = split_by_scope(unmatched, project.root, sources, wanted?)
      notices = if report.problems == [], do: Enum.map(stale, &stale(&1, project)), else: []
      hold_back(report, new, notices)
    else
      report
    end
  end

  @doc "Writes the report's findings to the baseline. Entries that this run cannot judge stay."
  @spec record!(Report.t(), Project.t(), [String.t()], wanted()) :: Report.t()
  def record!(%Report{problems: [_ | _]} = report, %Project{}, _sources, _wanted?) do
    %{report | notices: report.notices ++ ["no baseline was written: the check is incomplete"]}
  end

  def record!(%Report{} = report, %Project{} = project, sources, wanted?) do
    path = project.settings.baseline
    earlier = if File.exists?(path), do: Format.read!(path), else: []
    {_replaced, kept} = split_by_scope(earlier, project.root, sources, wanted?)
    entries = kept ++ Enum.map(report.diagnostics, &entry(&1, project.root))
    Format.write!(path, entries)
    count = if length(entries) == 1, do: "1 finding", else: "#{length(entries)} findings"
    hold_back(report, [], ["#{Path.relative_to_cwd(path)} now holds #{count}"])
  end

  @spec hold_back(Report.t(), [Diagnostic.t()], [String.t()]) :: Report.t()
  defp hold_back(report, new, notices) do
    stats = %{report.stats | baselined: length(report.diagnostics) - length(new)}
    %{report | diagnostics: new, notices: report.notices ++ notices, stats: stats}
  end

  # The findings that no entry holds back, and the entries that hold none. Messages are compared
  # first only to tell which of two findings is the new one.
  @spec match([Diagnostic.t()], [Format.entry()], String.t()) ::
          {[Diagnostic.t()], [Format.entry()]}
  defp match(diagnostics, entries, root) do
    {Enum.map(diagnostics, &{&1, entry(&1, root)}), entries}
    |> pair_off(& &1)
    |> pair_off(fn {file, module, function, code, _message} ->
      {file, module, function, code, ""}
    end)
    |> then(fn {new, unmatched} -> {Enum.map(new, &elem(&1, 0)), unmatched} end)
  end

  @spec pair_off(unpaired(), (Format.entry() -> Format.entry())) :: unpaired()
  defp pair_off({found, entries}, key) do
    {without(found, &key.(elem(&1, 1)), Enum.map(entries, key)),
     without(entries, key, Enum.map(found, &key.(elem(&1, 1))))}
  end

  # Drops one item for each of the keys.
  @spec without([item], (item -> Format.entry()), [Format.entry()]) :: [item] when item: var
  defp without(items, key, keys) do
    {kept, _counts} =
      Enum.flat_map_reduce(items, Enum.frequencies(keys), fn item, counts ->
        count = Map.get(counts, key.(item), 0)
        if count > 0, do: {[], Map.put(counts, key.(item), count - 1)}, else: {[item], counts}
      end)

    kept
  end

  # A run judges the entries of files that it checked, or that are gone. Other files may be compiled
  # only in another Mix environment.
  @spec split_by_scope([Format.entry()], String.t(), [String.t()], wanted()) ::
          {[Format.entry()], [Format.entry()]}
  defp split_by_scope(entries, root, sources, wanted?) do
    checked = MapSet.new(sources)

    Enum.split_with(entries, fn {file, _module, _function, _code, _message} ->
      path = Path.expand(file, root)
      wanted?.(path) and (path in checked or not File.exists?(path))
    end)
  end

  # Generated code belongs to the file that uses the macro, which is always the project's own.
  @spec entry(Diagnostic.t(), String.t()) :: Format.entry()
  defp entry(%Diagnostic{} = found, root) do
    at = if found.generated, do: found.generated.location, else: found.location
    file = Path.relative_to(at.file, root)
    {file, found.module || "", found.function || "", found.code, found.message}
  end

  @spec stale(Format.entry(), Project.t()) :: String.t()
  defp stale(entry, project) do
    "stale entry in #{Path.relative_to_cwd(project.settings.baseline)}: #{Format.line(entry)}; " <>
      "the finding is gone, so run `mix melix.check --write-baseline`"
  end
end
