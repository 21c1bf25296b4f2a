defmodule Melix.CodesTest do
  # The examples that `mix melix.explain` and docs/findings.md show, and the message for each code.
  use ExUnit.Case, async: true

  import Melix.Test.Snapshot

  alias Melix.{Native, Report}
  alias Melix.Test.{Beams, MixProject}

  setup_all do
    for kind <- [:wrong, :right] do
      root = MixProject.new(Map.new(Native.codes(), &{"lib/#{&1.name}.ex", Map.fetch!(&1, kind)}))
      assert %{status: 0} = MixProject.mix(root, ["compile"])
      {kind, {root, Beams.check(Beams.project(root, "_build/dev/lib/sample/ebin"))}}
    end
  end

  for code <- Native.code_names() do
    test "#{code}: its wrong example has that finding alone", %{wrong: {root, report}} do
      file = Path.join(root, "lib/#{unquote(code)}.ex")
      found = Enum.filter(report.diagnostics, &(&1.location.file == file))
      assert Enum.map(found, & &1.code) == [unquote(code)]

      text = Report.render(%{report | diagnostics: found}, :text, root)
      [message, _summary] = String.split(text, "\nMelix: ")
      assert_snapshot(unquote(code), message)
    end
  end

  test "the right examples have no finding", %{right: {_root, report}} do
    assert {report.diagnostics, report.problems} == {[], []}
    assert report.stats.modules >= length(Native.codes())
  end

  test "mix melix.explain shows both examples, lists the codes, and suggests one" do
    explain = &ExUnit.CaptureIO.capture_io(fn -> Mix.Tasks.Melix.Explain.run(&1) end)

    assert explain.(["bad-return"]) =~ ~r/Wrong:.*\{:eror, :empty\}.*Right:.*\{:error, :empty\}/s
    assert length(String.split(explain.([]), "\n", trim: true)) == length(Native.codes())
    assert_raise Mix.Error, ~r/did you mean bad-return\?/, fn -> explain.(["bad-retrun"]) end
  end
end
