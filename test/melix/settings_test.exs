defmodule Melix.SettingsTest do
  use ExUnit.Case, async: true

  alias Melix.Settings

  test "paths are expanded, and a code may be spelt either way" do
    settings =
      Settings.read!(
        strict_paths: ["lib/melix/{check,absent}.ex"],
        exclude_paths: "lib/mix",
        severity: [bad_return: :error, "bad-match": :off]
      )

    assert settings.strict_paths == [Path.expand("lib/melix/check.ex")]
    assert settings.exclude_paths == [Path.expand("lib/mix")]
    assert settings.severity == %{"bad-return" => :error, "bad-match" => :off}
  end

  test "a mistake is an error that says what to write" do
    for {written, message} <- [
          {[strict_path: ["lib"]], "unknown setting strict_path; did you mean strict_paths?"},
          {[colour: true], "unknown setting colour; use one of strict_paths, exclude_paths"},
          {[severity: [bad_retrun: :off]], "unknown code bad_retrun; did you mean bad_return?"},
          {[severity: [bad_return: :warn]], "did you mean :warning?"},
          {[severity: :error], "severity must be a keyword list"},
          {[strict_paths: true], "strict_paths must be a list of paths"},
          {[strict_paths: ["lbi"]], ~s("lbi", which matches no file)},
          {[level: :risks], "level cannot be :risks; did you mean :risk?"},
          {[level: 2], "level cannot be 2; use one of :bug, :drift, :risk"},
          {[baseline: false], "baseline must be a path"},
          {:strict, "melix must be a keyword list"}
        ] do
      assert assert_raise(Mix.Error, fn -> Settings.read!(written) end).message =~ message
    end
  end
end
