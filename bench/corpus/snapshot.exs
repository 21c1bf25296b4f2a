defmodule Bench.Corpus.Snapshot do
  @moduledoc """
  The JSON reports of some projects, by name. Only the task and its report are used, so the same
  script records any release of Melix.
  """

  @doc "Checks each project at every level, without the cache. The reports of other projects stay as they are."
  def record!(snapshot, projects, strict?) do
    named = Enum.map(projects, &{name(&1), ebins!(&1)})
    names = Enum.map(named, &elem(&1, 0))

    with [twice | _] <- names -- Enum.uniq(names),
         do: Mix.raise("two projects are named #{twice}; record them in two snapshots")

    Map.new(named, fn {name, ebins} ->
      {name, check!(ebins, Path.join(snapshot, name <> ".json"), strict?)}
    end)
  end

  @doc "Melix looks for a module on the code path, where the first directory that has it wins."
  def add_dependencies!(directory), do: Enum.each(ebins!(directory), &Code.append_path/1)

  def read!(snapshot) do
    case entries(snapshot, &(Path.extname(&1) == ".json")) do
      [] -> Mix.raise("#{snapshot} holds no report; record it first")
      files -> Map.new(files, &{Path.basename(&1, ".json"), report!(&1)})
    end
  end

  # Every directory of applications is called `lib`, so it goes by the name of the one above.
  defp name(project) do
    path = Path.expand(project)
    Path.basename(if Path.basename(path) == "lib", do: Path.dirname(path), else: path)
  end

  defp ebins!(project) do
    applications =
      if application?(project), do: [project], else: entries(project, &application?/1)

    if applications == [],
      do:
        Mix.raise("#{project} holds no compiled application; name one such as _build/dev/lib/APP")

    Enum.map(applications, &Path.join(&1, "ebin"))
  end

  defp application?(directory), do: File.dir?(Path.join(directory, "ebin"))

  defp entries(directory, wanted?) do
    names = if File.dir?(directory), do: File.ls!(directory), else: []
    names |> Enum.sort() |> Enum.map(&Path.join(directory, &1)) |> Enum.filter(wanted?)
  end

  defp check!(ebins, file, strict?) do
    # If the check fails, an earlier report must not pass for this one.
    File.rm(file)

    flags = [
      "--force",
      "--format",
      "json",
      "--output",
      file | Enum.flat_map(ebins, &["--ebin", &1])
    ]

    flags = all_levels() ++ flags

    try do
      Mix.Task.rerun("melix.check", if(strict?, do: ["--strict" | flags], else: flags))
    catch
      :exit, {:shutdown, _status} -> :ok
    end

    report!(file)
  end

  # A release without levels reports everything anyway.
  defp all_levels do
    manual = Mix.Task.moduledoc(Mix.Task.get!("melix.check"))
    if manual =~ "--level", do: ~w(--level risk), else: []
  end

  defp report!(file), do: file |> File.read!() |> Melix.Test.JSON.decode!()
end
