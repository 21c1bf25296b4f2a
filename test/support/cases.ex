defmodule Melix.Test.Cases do
  @moduledoc false
  # Every .ex file under a directory is a case. `# expect: CODE` (or `CODE|CODE`) marks a line that
  # must have such a finding, and no other line may have one. All are compiled as one project.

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

  @spec assert_marks(String.t(), String.t(), map()) :: true
  def assert_marks(directory, name, report) do
    path = Path.join(directory, name)
    expected = marks(path)
    found = Enum.filter(report["diagnostics"], &(&1["file"] == "lib/#{name}"))
    {met, unexpected} = Enum.split_with(found, &(&1["code"] in Map.get(expected, &1["line"], [])))
    missed = Map.drop(expected, Enum.map(met, & &1["line"]))

    faults =
      Enum.map(unexpected, &{&1["line"], "unexpected #{&1["code"]}: #{&1["message"]}"}) ++
        Enum.map(missed, fn {line, codes} -> {line, "missed #{Enum.join(codes, "|")}"} end)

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

  defp marks(path) do
    for {line, number} <- path |> File.read!() |> String.split("\n") |> Enum.with_index(1),
        [_mark, codes] <- [Regex.run(~r/# expect: ([a-z|-]+)\s*$/, line)],
        into: %{},
        do: {number, String.split(codes, "|")}
  end
end
