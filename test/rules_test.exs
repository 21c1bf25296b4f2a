defmodule Melix.RulesTest do
  # docs/rules.md must go on pointing at the code and the tests.
  use ExUnit.Case, async: true

  @checkout Melix.Test.MixProject.checkout()

  setup_all do
    %{page: File.read!(Path.join(@checkout, "docs/rules.md"))}
  end

  test "each rule is named in its code, and has a case", %{page: page} do
    rows = Regex.scan(~r/^\| ([\w, -]+) \| .+ \| `(.+\.rs)` \| `(.+\.ex)` \|$/m, page)
    assert length(rows) > 20

    for [_row, rules, code, example] <- rows, rule <- String.split(rules, ", ") do
      # The four rules for environments are named together.
      name = String.replace(rule, ~r/^WFVEnv-.*/, "WFVEnv")
      assert File.read!(Path.join([@checkout, "native", code])) =~ name, "#{code} lacks #{name}"
      assert File.exists?(Path.join([@checkout, "test/cases", example]))
    end
  end

  test "each property's test exists", %{page: page} do
    assert [_ | _] = paths = Regex.scan(~r/`(\w+\/tests\/.+\.rs)`/, page, capture: :all_but_first)
    for [path] <- paths, do: assert(File.exists?(Path.join([@checkout, "native", path])))
  end
end
