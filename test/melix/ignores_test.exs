defmodule Melix.IgnoresTest do
  use ExUnit.Case

  import Melix.Test.Beams

  defp check_body(lines) do
    source = "defmodule Ignoring do\n@spec run() :: atom()\n#{Enum.join(lines, "\n")}\nend\n"
    new() |> compile("a.ex", source) |> check()
  end

  test "a comment silences its own line and the next, with a reason after the codes" do
    assert findings(check_body(["def run, do: 1 # melix:ignore bad-return"])) == []
    assert findings(check_body(["# melix:ignore bad-return: legacy", "def run, do: 1"])) == []
    assert findings(check_body(["#melix:ignore bad-return\r", "def run, do: 1\r"])) == []
  end

  test "a comment at a call silences a finding on an argument further down" do
    call = ["part(", "2,", ":two", ")", "end", "defp part(by, n), do: div(n, by) > 0"]
    assert findings(check_body(["def run do" | call])) == [{"a.ex", 6, "bad-argument"}]
    assert findings(check_body(["def run do", "# melix:ignore bad-argument" | call])) == []
  end

  test "any white space will do" do
    for space <- ["\t", "\u00A0", "\u202F", "\u3000"] do
      comment = Enum.join(["#", "melix:ignore", "bad-return"], space)
      assert findings(check_body([comment, "def run, do: 1"])) == []
    end
  end

  test "a comment two lines up, or for another code, silences nothing" do
    assert findings(check_body(["# melix:ignore bad-return", "", "def run, do: 1"])) ==
             [{"a.ex", 3, "unused-ignore"}, {"a.ex", 5, "bad-return"}]

    assert findings(check_body(["# melix:ignore bad-match", "def run, do: 1"])) ==
             [{"a.ex", 3, "unused-ignore"}, {"a.ex", 4, "bad-return"}]
  end

  test "of several codes, the needless one is named" do
    report = check_body(["# melix:ignore bad-match, bad-return", "def run, do: 1"])
    assert [%{code: "unused-ignore", module: "Ignoring", message: message}] = report.diagnostics
    assert message == "there is no bad-match finding on this line or the next"
  end

  test "a misspelt or missing code is reported" do
    assert [%{hint: "did you mean bad-return?"}, %{code: "bad-return"}] =
             check_body(["# melix:ignore bad-retrun", "def run, do: 1"]).diagnostics

    assert [%{message: "this comment names no code" <> _rest, location: %{column: 17}}] =
             check_body(["def run, do: :a # melix:ignore"]).diagnostics
  end

  test "a needless comment on a call, a field or a clause's head is a risk, with a notice" do
    comment = "# melix:ignore bad-match"

    for {level, lines} <- [
          risk: [comment, "def run, do: node()"],
          risk: ["def run, do: :a", "def name(user), do: user.name #{comment}"],
          risk: ["def run, do: :a", comment, "def add(n), do: n + 1"],
          risk: ["def run do", comment, "case :a do", "a -> a", "end", "end"],
          risk: ["def run do", "case node() do", comment, "a ->", "a", "end", "end"],
          risk: ["def run do", "with a <- :a,", comment, "b <- a do", "b", "end", "end"],
          risk: ["def run, do: :a", comment, "def same, do: fn a -> a end"],
          risk: ["def run do", "String.to_atom(", comment, ~s("a"), ")", "end"],
          drift: [comment, "def run, do: :a"],
          drift: ["def run, do: :a", "def stale(n), do: n #{comment}"],
          drift: ["def run, do: :a", comment, "def data, do: {-1, %{a: [~s(b)]}}"],
          drift: ["def run, do: :a", comment, "@spec one() :: integer()", "def one, do: 1"],
          drift: ["def run do", "if node() == :a do", comment, ":b", "end", "end"],
          drift: ["# melix:ignore bad-mtach", "def run, do: node()"],
          drift: ["# melix:ignore", "def run, do: node()"]
        ] do
      report = check_body(lines)
      shown = for found <- report.diagnostics, do: {found.code, found.level}
      outcome = {shown, report.stats.hidden_risks, length(report.notices)}
      expected = if level == :risk, do: {[], 1, 1}, else: {[{"unused-ignore", :drift}], 0, 0}
      assert {lines, outcome} == {lines, expected}
    end
  end

  test "in a strict module only a needless comment that is a risk is hidden" do
    source = """
    defmodule Ignoring do
      use Melix
      def one, do: 1 # melix:ignore bad-match

      def here, do: node() # melix:ignore bad-match
    end
    """

    project = compile(new(), "a.ex", source)
    assert findings(check(project, level: :bug)) == [{"a.ex", 3, "unused-ignore"}]
    assert [_, %{level: :risk, location: %{line: 5}}] = check(project, level: :risk).diagnostics

    report = check(put_in(project.settings.severity, %{"unused-ignore" => :error}))
    assert findings(report) == [{"a.ex", 3, "unused-ignore"}]
    assert [notice] = report.notices
    assert notice =~ ~r/unused ignore comment at .*a.ex:5: there is no bad-match finding/

    assert check(put_in(project.settings.severity, %{"unused-ignore" => :off})).notices == []
  end

  test "the mark in a string or in prose is no ignore comment" do
    assert findings(check_body([~s(def run, do: "# melix:ignore bad-return")])) ==
             [{"a.ex", 3, "bad-return"}]

    assert findings(check_body(["# Use melix:ignore bad-return here", "def run, do: :a"])) == []
  end
end
