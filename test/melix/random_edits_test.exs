defmodule Melix.RandomEditsTest do
  # After each of many random edits, a run from the cache must report what a cold run reports.
  use ExUnit.Case

  import Melix.Test.Beams

  @names Enum.map(1..7, &"Edited.M#{&1}")
  @types ["integer()", "atom()", "binary()", "integer() | nil", "{:ok, integer()}", "term()"]
  @values ["1", ":one", ~s("one"), "nil", "{:ok, 1}"]
  @fields ~w(mode kind type argument result body callback behaviour extra padding comment)a
  @edits 60

  for seed <- 1..2 do
    test "incremental findings equal cold ones, with seed #{seed}" do
      :rand.seed(:exsss, unquote(seed))
      project = new()
      modules = Map.new(Enum.take(@names, 6), &{&1, random_module()})
      Enum.each(modules, &write(project, &1))

      {reports, _modules} =
        Enum.map_reduce(1..@edits, modules, fn step, modules ->
          edited = edit(modules)
          for {name, _module} <- Map.drop(modules, Map.keys(edited)), do: delete(project, name)

          for {name, module} <- edited,
              modules[name] != module,
              do: write(project, {name, module})

          {compare(project, step), edited}
        end)

      # Neither the findings nor the cache may be idle.
      assert length(Enum.uniq_by(reports, &findings/1)) > @edits / 3
      assert Enum.count(reports, &(&1.stats.checked < &1.stats.modules)) > @edits / 2
    end
  end

  # Two dependencies that may replace each other, and a macro that opens their opaque type. It may
  # stand in their application, where that is allowed, or in the project.
  @client """
  defmodule Moved.Client do
    require Moved.Macros
    @spec run() :: integer()
    def run, do: Moved.Macros.open(Moved.Box.new())

    @spec tag() :: atom()
    def tag, do: Moved.Box.tag()
  end
  """

  @macros """
  defmodule Moved.Macros do
    defmacro open(box), do: quote(do: elem(unquote(box), 1))
  end
  """

  test "and so they do as macros move between applications, and dependencies are replaced" do
    :rand.seed(:exsss, 3)
    root = Melix.Test.MixProject.directory()
    project = project(root, "lib/app/ebin")
    first = %{dependency: "zulu", tag: "integer()", macros: :dependency}

    {reports, _layout} =
      Enum.map_reduce(1..24, first, fn step, earlier ->
        layout = if step == 1, do: earlier, else: rearrange(earlier)
        lay_out(project, layout, if(step > 1, do: earlier))
        report = compare(project, step)

        expected =
          for {true, code} <- [
                {layout.macros == :project, "opaque-violation"},
                {layout.tag == "integer()", "bad-return"}
              ],
              do: code

        assert {layout, Enum.map(report.diagnostics, & &1.code)} == {layout, expected}
        {report, layout}
      end)

    assert length(Enum.uniq_by(reports, &findings/1)) == 4
  end

  defp rearrange(layout) do
    case :rand.uniform(2) do
      1 ->
        %{layout | macros: hd([:project, :dependency] -- [layout.macros])}

      2 ->
        %{
          layout
          | dependency: hd(~w(alpha zulu) -- [layout.dependency]),
            tag: Enum.random(["integer()", "atom()"])
        }
    end
  end

  # Only what differs from the earlier layout is written, so the client's beam stays as it is.
  defp lay_out(project, layout, earlier) do
    dependency = &project(project.root, "lib/#{&1.dependency}/ebin")
    home = &if(&1.macros == :project, do: project, else: dependency.(&1))
    if earlier, do: File.rm!(beam(home.(earlier), Moved.Macros))

    if earlier[:dependency] != layout.dependency do
      if earlier, do: File.rm_rf!(Path.join(project.root, "lib/#{earlier.dependency}"))

      compile(dependency.(layout), "box.ex", """
      defmodule Moved.Box do
        @opaque t :: {:box, integer()}
        @spec new() :: t()
        def new, do: {:box, 1}
        @spec tag() :: #{layout.tag}
        def tag, do: Process.get(:tag)
      end
      """)
    end

    compile(home.(layout), "macros.ex", @macros)

    if earlier == nil do
      :code.load_abs(String.to_charlist(Path.rootname(beam(home.(layout), Moved.Macros))))
      compile(project, "client.ex", @client)
      unload(Moved.Macros)
    end
  end

  defp compare(project, step) do
    cold = check(%{project | manifest: nil}, level: :risk)

    # The second cache sees several edits at a time.
    for threads <- [1, 4], threads == 1 or rem(step, 3) == 0 do
      warm =
        check(%{project | manifest: "#{project.manifest}#{threads}"},
          threads: threads,
          level: :risk
        )

      assert {step, comparable(warm)} == {step, comparable(cold)}
      warm
    end
    |> hd()
  end

  defp comparable(report),
    do: %{report | fresh_modules: [], stats: Map.drop(report.stats, [:ms, :checked])}

  defp edit(modules) do
    name = Enum.random(@names)
    free = @names -- Map.keys(modules)

    case {modules[name], :rand.uniform(12)} do
      {nil, _roll} -> Map.put(modules, name, random_module())
      {_module, 1} -> Map.delete(modules, name)
      {module, 2} when free != [] -> modules |> Map.delete(name) |> Map.put(hd(free), module)
      {module, _roll} -> Map.put(modules, name, change(module, Enum.random(@fields)))
    end
  end

  defp random_module, do: Enum.reduce(@fields, %{}, &change(&2, &1))
  defp change(module, field), do: Map.put(module, field, Enum.random(choices(field)))

  defp choices(:mode), do: ["", "use Melix"]
  defp choices(:kind), do: ["@type", "@type", "@opaque"]
  defp choices(:type), do: @types ++ ["[#{Enum.random(@names)}.t()]"]
  defp choices(:behaviour), do: ["", "@behaviour #{Enum.random(@names)}"]
  defp choices(:extra), do: ["", "@callback extra() :: :ok", "def extra, do: :ok"]
  defp choices(:padding), do: ["", "\n", "\n\n\n"]
  defp choices(:comment), do: ["", "", "# melix:ignore bad-return"]

  defp choices(:body) do
    other = Enum.random(@names)
    ["x", Enum.random(@values), "#{other}.run(x)", "#{other}.run(#{Enum.random(@values)})"]
  end

  defp choices(_a_type), do: @types ++ ["t()" | Enum.map(@names, &"#{&1}.t()")]

  defp write(project, {name, module}) do
    compile(project, "#{name}.ex", """
    defmodule #{name} do
      #{module.mode}#{module.padding}
      #{if module.behaviour != "@behaviour #{name}", do: module.behaviour}
      #{module.kind} t :: #{module.type}
      @callback value() :: #{module.callback}
      #{module.extra}

      @spec run(#{module.argument}) :: #{module.result}
      #{module.comment}
      def run(x), do: #{module.body}

      def value, do: 1
    end
    """)
  end

  defp delete(project, name) do
    File.rm!(beam(project, Module.concat([name])))
    File.rm!(Path.join(project.root, "#{name}.ex"))
  end
end
