defmodule Melix.PlantedMistakesTest do
  # Plants one mistake at a time in examples/kv. Each must be reported once, at its line.
  use ExUnit.Case

  alias Melix.Test.{Beams, MixProject}

  @lib Path.join(MixProject.checkout(), "examples/kv/lib")

  @mistakes [
    {"a misspelt request", "kv.ex", "{:fetch, key}", "{:fecth, key}", "bad-argument"},
    {"a cast sent as a call", "kv.ex", "cast(Server, {:delete", "call(Server, {:delete",
     "bad-argument"},
    {"a client that expects another reply", "kv.ex", "Server, :keys",
     ~s(Server, {:fetch, "keys"}), "bad-return"},
    {"the wrong reply", "kv/server.ex", "{:reply, {:error, reason}, state}",
     "{:reply, reason, state}", "bad-return"},
    {"a changed state shape", "kv/server.ex", "{:ok, %{store: {adapter, adapter.new()},",
     "{:ok, %{store: adapter.new(),", "bad-return"},
    {"a new adapter beside the old one's state", "kv/server.ex",
     "{target, Store.copy(adapter, data, target)}", "{target, data}", "bad-return"},
    {"one adapter's state given to the other", "kv/store.ex", "to.put(copy, key",
     "to.put(data, key", "bad-argument"},
    {"a look inside an adapter's state", "kv/server.ex", "adapter.fetch(data, key)",
     "Map.fetch(data, key)", ~w(bad-argument opaque-violation)},
    {"a forgotten nil", "kv/store/unbounded.ex", "Map.fetch(map, key)",
     "{:ok, Map.get(map, key)}", "bad-return"},
    {"options that skipped init/1", "kv/pipeline.ex", "{module, module.init(options)}",
     "{module, options}", ~w(bad-return opaque-violation)},
    {"a module that is no step", "kv/application.ex", "step(Step.Trim,", "step(Store.Recent,",
     "bad-argument"},
    {"a misspelt callback", "kv/server.ex", "adapter.delete(", "adapter.remove(",
     "undefined-function"}
  ]

  setup_all do
    project = Beams.new()
    [ebin] = project.ebins
    files = Path.wildcard(Path.join(@lib, "**/*.ex"))
    MixProject.write(project.root, Map.new(files, &{Path.relative_to(&1, @lib), File.read!(&1)}))
    copies = Path.wildcard(Path.join(project.root, "**/*.ex"))

    {:ok, modules, _} =
      Kernel.ParallelCompiler.compile_to_path(copies, ebin, return_diagnostics: true)

    Enum.each(modules, &Beams.unload/1)
    %{project: project}
  end

  test "there is no finding before a mistake is planted", %{project: project} do
    assert Beams.findings(Beams.check(project)) == []
  end

  for {mistake, file, right, wrong, codes} <- @mistakes do
    test mistake, %{project: project} do
      source = File.read!(Path.join(@lib, unquote(file)))
      on_exit(fn -> Beams.compile(project, unquote(file), source) end)

      assert [above, below] = String.split(source, unquote(right))
      Beams.compile(project, unquote(file), above <> unquote(wrong) <> below)

      assert [{name, line, code}] = Beams.findings(Beams.check(project))
      assert {name, line} == {Path.basename(unquote(file)), length(String.split(above, "\n"))}
      assert code in List.wrap(unquote(codes))
    end
  end
end
