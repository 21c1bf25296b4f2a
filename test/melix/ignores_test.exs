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

  test "the mark in a string or in prose is no ignore comment" do
    assert findings(check_body([~s(def run, do: "# melix:ignore bad-return")])) ==
             [{"a.ex", 3, "bad-return"}]

    assert findings(check_body(["# Use melix:ignore bad-return here", "def run, do: :a"])) == []
  end
end
