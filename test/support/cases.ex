defmodule Melix.Test.Cases do
  @moduledoc false
  # Every .ex file under a directory is a case. `# expect: CODE` (or `CODE|CODE`) marks a line that
  # must have such a finding at the default level, and `# risk: CODE` one that must have it as a risk.
  # Any other finding fails, whatever its level. All are compiled as one project.

  import ExUnit.Assertions

  alias Melix.Test.MixProject

  @spec names(String.t()) :: [String.t()]
  def names(directory),
    do: ~c"**/*.ex" |> :filelib.wildcard(to_charlist(directory)) |> Enum.map(&to_string/1)

  @spec project(String.t(), keyword()) :: String.t()
  def project(directory, config \\ []) do
    directory
    |> names()
    |> Map.new(&{"lib/#{&1}", File.read!(Path.join(directory, &1))})
    |> MixProject.new(config)
  end

  @doc "The report at `--level risk`, with the findings that are shown by default as `\"shown\"`."
  @spec check(String.t(), [{String.t(), String.t()}]) :: map()
  def check(project, env \\ []) do
    report = MixProject.check(project, ~w(--level risk), env).report

    Map.put(
      report,
      "shown",
      MixProject.check(project, ["--no-compile"], env).report["diagnostics"]
    )
  end

  @spec assert_marks(String.t(), String.t(), map()) :: true
  def assert_marks(directory, name, report) do
    path = Path.join(directory, name)
    expected = marks(path)
    found = Enum.filter(report["diagnostics"], &(&1["file"] == "lib/#{name}"))
    meets? = &meets?(&1, &2, report["shown"])
    unexpected = Enum.reject(found, fn it -> Enum.any?(expected, &meets?.(it, &1)) end)
    missed = Enum.reject(expected, fn mark -> Enum.any?(found, &meets?.(&1, mark)) end)

    faults =
      Enum.map(
        unexpected,
        &{&1["line"], "unexpected #{&1["code"]} (#{&1["level"]}): #{&1["message"]}"}
      ) ++
        Enum.map(missed, fn {line, kind, codes} ->
          {line, "missed #{kind}: #{Enum.join(codes, "|")}"}
        end)

    assert faults == [],
           Enum.map_join(Enum.sort(faults), "\n", fn {line, fault} ->
             "#{Path.relative_to_cwd(path)}:#{line}: #{fault}"
           end)
  end

  @spec assert_nothing_else(String.t(), map()) :: true
  def assert_nothing_else(directory, report) do
    files = Enum.map(names(directory), &"lib/#{&1}")
    assert Enum.reject(report["diagnostics"], &(&1["file"] in files)) == []
    assert report["problems"] == []
    assert Enum.reject(report["diagnostics"], &(&1["message"] =~ "\nhint: ")) == []
  end

  defp meets?(found, {line, kind, codes}, shown) do
    found["line"] == line and found["code"] in codes and
      if kind == "risk", do: found["level"] == "risk", else: found in shown
  end

  # A line may end in a mark of each kind.
  defp marks(path) do
    for {line, number} <- path |> File.read!() |> String.split("\n") |> Enum.with_index(1),
        [_mark, kind, codes] <-
          Regex.scan(~r/# (expect|risk): ([a-z|-]+)(?=\s*(?:$|# (?:expect|risk):))/, line),
        do: {number, kind, String.split(codes, "|")}
  end
end
