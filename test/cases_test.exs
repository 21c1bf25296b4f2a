defmodule Melix.CasesTest do
  # Every .ex file under test/cases is a case. `# expect: CODE` (or `CODE|CODE`) marks a line that
  # must have such a finding, and no other line may have one. All are compiled as one project.
  use ExUnit.Case, async: true

  alias Melix.Test.MixProject

  @directory Path.expand("cases", __DIR__)
  @cases ~c"**/*.ex" |> :filelib.wildcard(to_charlist(@directory)) |> Enum.map(&to_string/1)

  setup_all do
    files = Map.new(@cases, &{"lib/#{&1}", File.read!(Path.join(@directory, &1))})
    project = MixProject.new(files)
    %{project: project, result: MixProject.check(project)}
  end

  for name <- @cases do
    test name, %{result: result} do
      expected = expectations(unquote(name))
      found = Enum.filter(result.report["diagnostics"], &(&1["file"] == "lib/#{unquote(name)}"))

      {met, unexpected} =
        Enum.split_with(found, &(&1["code"] in Map.get(expected, &1["line"], [])))

      missed = Map.drop(expected, Enum.map(met, & &1["line"]))

      faults =
        Enum.map(unexpected, &{&1["line"], "unexpected #{&1["code"]}: #{&1["message"]}"}) ++
          Enum.map(missed, fn {line, codes} -> {line, "missed #{Enum.join(codes, "|")}"} end)

      assert faults == [],
             Enum.map_join(Enum.sort(faults), "\n", fn {line, fault} ->
               "test/cases/#{unquote(name)}:#{line}: #{fault}"
             end)
    end
  end

  test "every finding is in a case, and no check fails", %{result: %{report: report}} do
    files = Enum.map(@cases, &"lib/#{&1}")
    assert Enum.reject(report["diagnostics"], &(&1["file"] in files)) == []
    assert report["problems"] == []
  end

  test "the findings are the same from the cache, and on one thread", context do
    for arguments <- [[], ~w(--force --threads 1)] do
      again = MixProject.check(context.project, ["--no-compile" | arguments])
      assert again.report["diagnostics"] == context.result.report["diagnostics"]
    end
  end

  defp expectations(name) do
    lines = @directory |> Path.join(name) |> File.read!() |> String.split("\n")

    for {line, number} <- Enum.with_index(lines, 1),
        [_mark, codes] <- [Regex.run(~r/# expect: ([a-z|-]+)\s*$/, line)],
        into: %{},
        do: {number, String.split(codes, "|")}
  end
end
