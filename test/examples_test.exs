defmodule Melix.ExamplesTest do
  # The examples that are correct: each is strict throughout, has no finding, and passes its tests.
  use ExUnit.Case, async: true

  alias Melix.Test.MixProject

  for name <- ~w(kv ordered stacks) do
    test "examples/#{name} checks and runs" do
      root = Path.join([MixProject.checkout(), "examples", unquote(name)])

      paths =
        Enum.flat_map(~w(lib/**/*.ex test/*.exs mix.exs), &Path.wildcard(Path.join(root, &1)))

      files = Map.new(paths, &{Path.relative_to(&1, root), File.read!(&1)})

      for {"lib/" <> _ = path, source} <- files do
        assert source =~ ~r/^  use Melix$/m, path
        refute source =~ ~r/assume\(|melix:ignore|dynamic\(/, path
      end

      dependency = inspect(MixProject.checkout())

      project =
        MixProject.new(
          Map.update!(files, "mix.exs", &String.replace(&1, ~s("../.."), dependency))
        )

      assert %{findings: [], status: 0, stats: %{"skipped" => 0}} =
               checked = MixProject.check(project)

      refute checked.err =~ "warning"

      # In the environment that is built already.
      tested = MixProject.mix(project, ["test"], [{"MIX_ENV", "dev"}])
      assert tested.status == 0, tested.out <> tested.err
    end
  end
end
