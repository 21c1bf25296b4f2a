defmodule Melix.BaselineTest do
  use ExUnit.Case

  import Melix.Test.Beams

  @source ~S"""
  defmodule Legacy do
    @spec b(integer()) :: integer()
    def b(0), do: "é \"#\{1}\"\n"
    def b(_), do: 1

    @spec a() :: integer()
    def a, do: :a
  end
  """

  setup do
    project = compile(new(), "legacy.ex", @source)
    assert %{diagnostics: [], stats: %{baselined: 2}} = check(project, write_baseline?: true)
    %{project: project, path: project.settings.baseline}
  end

  defp edit(project, old, new),
    do: compile(project, "legacy.ex", String.replace(@source, old, new))

  test "the file is versioned and sorted, and holds no line number", %{path: path} do
    assert [_, _, "version 1", first, second, ""] = String.split(File.read!(path), "\n")
    assert ~s({"legacy.ex", "Legacy", "a/0", "bad-return", ") <> _message = first
    assert ~s({"legacy.ex", "Legacy", "b/1", "bad-return", ") <> _message = second
  end

  test "it survives moved lines", %{project: project} do
    report = check(compile(project, "legacy.ex", "\n\n" <> @source))
    assert %{diagnostics: [], notices: [], stats: %{baselined: 2}} = report
  end

  test "a second finding like a recorded one is new", %{project: project} do
    report = check(edit(project, "def a, do: :a", "def a, do: if(self() > 1, do: :a,\nelse: :a)"))
    assert findings(report) == [{"legacy.ex", 8, "bad-return"}]
  end

  test "an entry does not depend on the words of its message", %{project: project, path: path} do
    File.write!(
      path,
      String.replace(File.read!(path), ~r/"bad-return", .*/, ~s("bad-return", "?"}))
    )

    assert %{diagnostics: [], notices: [], stats: %{baselined: 2}} = check(project)

    report = check(edit(project, "def a, do: :a", "def a, do: if(self() > 1, do: :a,\nelse: :b)"))
    assert findings(report) == [{"legacy.ex", 8, "bad-return"}]
  end

  test "of two findings, the one that is not in the file is reported", %{project: project} do
    report =
      check(edit(project, "def a, do: :a", "def a, do: if(self() > 1, do: 1.5,\nelse: :a)"))

    assert findings(report) == [{"legacy.ex", 7, "bad-return"}]
  end

  test "an entry whose finding is gone is reported", %{project: project} do
    assert %{diagnostics: [], notices: [notice]} = check(edit(project, "do: :a", "do: 1"))
    assert notice =~ ~r/stale entry .*"a\/0".*--write-baseline/
  end

  test "entries of a file that this run did not compile stay", %{project: project, path: path} do
    before = File.read!(path)
    File.rm!(beam(project, Legacy))
    assert check(project).notices == []
    check(project, write_baseline?: true)
    assert File.read!(path) == before

    File.rm!(Path.join(project.root, "legacy.ex"))
    assert [_, _] = check(project).notices
  end

  test "an incomplete check writes no baseline", %{project: project, path: path} do
    before = File.read!(path)
    File.write!(beam(project, Legacy), "FOR1")
    assert [_problem] = check(project, write_baseline?: true).problems
    assert File.read!(path) == before
  end

  test "it reads the same with CRLF and a byte-order mark", %{project: project, path: path} do
    text = "\uFEFF" <> String.replace(File.read!(path), "\n", "\r\n")

    for bytes <- [text, :unicode.characters_to_binary(text, :utf8, {:utf16, :little})] do
      File.write!(path, bytes)
      assert %{diagnostics: [], notices: []} = check(project)
    end
  end

  test "a damaged file is an error at its line, and stays", %{project: project, path: path} do
    text = File.read!(path)

    for {damaged, message} <- [
          {text <> "<<<<<<< HEAD\n", ~r/baseline:6: .*merge conflict/},
          {text <> ~s[{"a", File.rm!("b")}\n], ~r/baseline:6: .*expected \{file/},
          {text <> <<"{\"", 0xE9, "\"}">>, ~r/baseline:6: .*not UTF-8/},
          {String.replace(text, "version 1", "version 2"), ~r/baseline:3: .*version 2/},
          {"", ~r/baseline:1: .*expected `version 1`/}
        ],
        write? <- [false, true] do
      File.write!(path, damaged)
      assert_raise Mix.Error, message, fn -> check(project, write_baseline?: write?) end
      assert File.read!(path) == damaged
    end
  end
end
