defmodule Melix.Baseline do
  @moduledoc false
  # Findings that a project has accepted for now. An entry holds back one finding of its file,
  # module, function and code, so it survives moved code and new wording, and a second one is new.
  #
  # Entries are matched against findings of every level and against suppressed ones, so an entry is
  # not stale just because its finding is no longer shown.

  alias Melix.{Diagnostic, Levels, Project, Report}
  alias Melix.Baseline.Format

  @type wanted :: (String.t() -> boolean())
  @typep pair :: {Diagnostic.t(), Format.entry() | nil}
  @typep by_key :: %{optional(Format.entry()) => [Format.entry()]}
  @typep pairing :: {[pair()], unmatched :: [Format.entry()]}

  @doc "Takes the baseline's findings out of the report, and notes the entries that match none."
  @spec subtract!(Report.t(), Project.t(), [String.t()], wanted()) :: Report.t()
  def subtract!(%Report{} = report, %Project{} = project, sources, wanted?) do
    if File.exists?(project.settings.baseline) do
      entries = Format.read!(project.settings.baseline)
      {pairs, unmatched} = match(report.diagnostics, entries, project)
      {stale, _others} = split_by_scope(unmatched, project.root, sources, wanted?)
      notices = if report.problems == [], do: Enum.map(stale, &stale(&1, project)), else: []
      hold_back(report, pairs, notices)
    else
      report
    end
  end

  @doc """
  Writes the findings that are shown to the baseline. Entries that this run cannot judge stay, and
  so do those that match a hidden or suppressed finding.
  """
  @spec record!(Report.t(), Project.t(), [String.t()], wanted()) :: Report.t()
  def record!(%Report{problems: [_ | _]} = report, %Project{}, _sources, _wanted?) do
    %{report | notices: report.notices ++ ["no baseline was written: the check is incomplete"]}
  end

  def record!(%Report{} = report, %Project{settings: settings} = project, sources, wanted?) do
    path = settings.baseline
    earlier = if File.exists?(path), do: Format.read!(path), else: []
    {pairs, unmatched} = match(report.diagnostics, earlier, project)
    {_stale, kept} = split_by_scope(unmatched, project.root, sources, wanted?)

    pairs =
      for {found, held_by} <- pairs do
        {found, if(Levels.shown?(found, settings), do: entry(found, project.root), else: held_by)}
      end

    entries = kept ++ for({_found, entry} <- pairs, entry != nil, do: entry)
    Format.write!(path, entries)
    count = if length(entries) == 1, do: "1 finding", else: "#{length(entries)} findings"
    hold_back(report, pairs, ["#{Path.relative_to_cwd(path)} now holds #{count}"])
  end

  @spec hold_back(Report.t(), [pair()], [String.t()]) :: Report.t()
  defp hold_back(report, pairs, notices) do
    new = Diagnostic.sort(for {found, nil} <- pairs, do: found)
    stats = %{report.stats | baselined: length(pairs) - length(new)}
    %{report | diagnostics: new, notices: report.notices ++ notices, stats: stats}
  end

  # Gives each finding the entry that holds it back, if any. Equal messages pair off first, which
  # decides which of two findings is the new one. After that a shown finding chooses before a hidden
  # one, and a finding with one code before one that an entry may name by either of two.
  @spec match([Diagnostic.t()], [Format.entry()], Project.t()) :: pairing()
  defp match(diagnostics, entries, %Project{settings: settings, root: root}) do
    turn = &{not Levels.shown?(&1, settings), &1.suppressed_by != nil, &1.former_code != nil}

    {for(found <- Enum.sort_by(diagnostics, turn), do: {found, nil}), entries}
    |> pair_off(root, & &1)
    |> pair_off(root, &put_elem(&1, 4, ""))
  end

  @spec pair_off(pairing(), String.t(), (Format.entry() -> Format.entry())) :: pairing()
  defp pair_off({pairs, entries}, root, key) do
    {pairs, free} =
      Enum.map_reduce(pairs, Enum.group_by(entries, key), fn
        {found, nil}, free ->
          entry = entry(found, root)
          keys = for code <- Diagnostic.codes(found), do: key.(put_elem(entry, 3, code))
          {taken, free} = take(free, keys)
          {{found, taken}, free}

        paired, free ->
          {paired, free}
      end)

    {pairs, free |> Map.values() |> Enum.concat() |> Enum.sort()}
  end

  # Takes one entry, under the first of the keys that has any left.
  @spec take(by_key(), [Format.entry()]) :: {Format.entry() | nil, by_key()}
  defp take(free, []), do: {nil, free}

  defp take(free, [key | keys]) do
    case Map.get(free, key, []) do
      [entry | others] -> {entry, Map.put(free, key, others)}
      [] -> take(free, keys)
    end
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

  @spec entry(Diagnostic.t(), String.t()) :: Format.entry()
  defp entry(%Diagnostic{} = found, root) do
    file = Path.relative_to(Diagnostic.own_place(found).file, root)
    {file, found.module || "", found.function || "", found.code, found.message}
  end

  @spec stale(Format.entry(), Project.t()) :: String.t()
  defp stale(entry, project) do
    "stale entry in #{Path.relative_to_cwd(project.settings.baseline)}: #{Format.line(entry)}; " <>
      "the finding is gone, so run `mix melix.check --write-baseline`"
  end
end
