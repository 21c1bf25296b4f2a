defmodule Melix.Project.AdoptionTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.Sample

  test "a baseline, from its writing to a merge conflict" do
    project = new(Sample.files(), hook())
    baseline = Path.join(project, ".melix-baseline")

    assert %{status: 0, err: err} = check(project, ["--write-baseline"])
    assert err =~ ".melix-baseline now holds 1 finding"

    File.write!(baseline, "\uFEFF" <> String.replace(File.read!(baseline), "\n", "\r\n"))
    edit(project, "lib/memory.ex", "defmodule", "# Moved.\n\ndefmodule")
    assert %{status: 0, err: ""} = mix(project, ~w(compile --warnings-as-errors))
    assert %{status: 0, stats: %{"baselined" => 1}} = check(project)

    edit(project, "lib/memory.ex", ":missing", ":error\n  @spec n() :: 1\n  def n, do: 2")
    assert %{status: 1, findings: findings, err: err} = check(project)
    assert findings == ["lib/memory.ex:9: warning[bad-return]"]
    assert err =~ ~r/stale entry in .melix-baseline: .*:missing/

    damaged = File.read!(baseline) <> "<<<<<<< HEAD\r\n"
    File.write!(baseline, damaged)

    for command <- [~w(compile), ~w(melix.check), ~w(melix.check --write-baseline)] do
      assert %{status: 2, err: err} = mix(project, command)
      assert err =~ ".melix-baseline:5: cannot read the baseline: it has a merge conflict"
      assert File.read!(baseline) == damaged
    end
  end

  test "an ignore comment lets a strict build pass, and is reported once it is needless" do
    source = """
    defmodule Legacy do
      use Melix
      @spec status() :: :ok
      # melix:ignore bad-return
      def status, do: :okay
    end
    """

    project = new(%{"lib/legacy.ex" => source}, hook())
    assert %{status: 0, err: ""} = mix(project, ["compile"])

    edit(project, "lib/legacy.ex", ":okay", ":ok")
    assert check(project).findings == ["lib/legacy.ex:4: warning[unused-ignore]"]
  end
end
