defmodule Bench.Sections do
  @moduledoc "The rows of the table: `{case, Melix, Dialyzer, result, target}`."

  import Bench.Measure
  import Bench.Workspace

  alias Bench.{Generated, Shapes}

  def names, do: ~w(elixir project build scale shapes editor)

  def run("elixir") do
    ebins = Enum.map(~w(eex elixir ex_unit iex logger mix), &Plt.ebin/1)
    beams = Enum.flat_map(ebins, &Path.wildcard("#{&1}/Elixir.*.beam"))
    root = project("elixir", %{})
    arguments = ["--force" | Enum.flat_map(ebins, &["--ebin", &1])]

    [one, two, command, decoding] =
      medians(9, [
        fn -> stats(root, ~w(--threads 1) ++ arguments).ms end,
        fn -> stats(root, ~w(--threads 2) ++ arguments).ms end,
        fn -> time(fn -> stats(root, ~w(--threads 2) ++ arguments) end) end,
        fn -> time(fn -> Enum.each(beams, &debug_info/1) end) end
      ])

    dialyzer = dialyzer(beams)

    [
      {"Elixir's six applications (#{length(beams)} modules), no cache", spell(two),
       spell(dialyzer), "#{times(dialyzer / two)} faster", judged("100×", dialyzer >= 100 * two)},
      {"the same, as a whole command", spell(command), spell(dialyzer),
       "#{times(dialyzer / command)} faster", ""},
      {"the same, against decoding them in one process (#{spell(decoding)})", spell(two), "",
       "#{times(two / decoding)} the time", judged("1×", two <= decoding)},
      {"two threads against one (#{spell(one)})", spell(two), "", "#{times(one / two)} faster",
       judged("1.7×", one >= 1.7 * two)}
    ]
  end

  def run("project") do
    root = project("project", Generated.files(1000, "use Melix"))
    build = time(fn -> mix(root, ~w(compile --no-melix)) end)
    compile = fn arguments -> fn -> time(fn -> mix(root, ["compile" | arguments]) end) end end
    without = compile.(["--no-melix"])

    uncached = fn ->
      File.rm(Path.join(ebin(root), "../.mix/compile.melix"))
      compile.([]).()
    end

    [idle, cold] = medians(5, [without, uncached])
    [no_op, hooked] = medians(41, [without, compile.([])])
    dialyzer = spell(dialyzer([ebin(root)]))

    after_edit = fn old, new ->
      edit(root, Generated.file(50, 5), old, new)
      stats(root, [])
    end

    body = after_edit.("count < 10", "count < 11")
    unused = after_edit.("total(t) :: integer()", "total(t) :: number()")
    used = after_edit.("find(t, atom())", "find(t, atom() | nil)")

    rechecked = fn name, stats, expected ->
      {name, spell(stats.ms), "", "#{stats.checked} checked again",
       judged("#{expected}", stats.checked == expected)}
    end

    [
      {"1,000 modules: the hook in a full build (#{spell(build)})", spell(cold - idle), dialyzer,
       "adds #{percent(cold - idle, build)}", judged("3%", cold - idle <= 0.03 * build)},
      {"the hook when nothing changed (#{spell(no_op)})", spell(hooked - no_op), "",
       "adds #{percent(hooked - no_op, no_op)}", judged("5%", hooked <= 1.05 * no_op)},
      rechecked.("one function body changed", body, 1),
      rechecked.("a spec changed that no other module uses", unused, 1),
      rechecked.("a spec changed that one other module uses", used, 2)
    ]
  end

  def run("build") do
    builds =
      for {name, header} <- [plain: "", strict: "use Melix"] do
        root = project("build_#{name}", Generated.files(200, header))
        fn -> time(fn -> mix(root, ~w(compile --force --no-melix)) end) end
      end

    [plain, strict] = medians(5, builds)

    [
      {"`use Melix` in each of 200 modules (#{spell(plain)})", spell(strict - plain), "",
       "adds #{percent(strict - plain, plain)}", judged("10%", strict <= 1.1 * plain)}
    ]
  end

  def run("scale") do
    root = seed()

    [small, large] =
      for modules <- [1000, 10_000] do
        ebin = Generated.multiply(ebin(root), modules, directory("scale_#{modules}"))
        ~w(melix.check --format json --force --ebin) ++ [ebin]
      end

    [thousand, ten_thousand] =
      medians(5, Enum.map([small, large], &fn -> stats_in(mix(root, &1)).ms end))

    status = ~S|IO.puts(File.read!("/proc/self/status"))|
    output = mix(root, ["do" | large] ++ ~w(+ run --no-compile --no-start -e) ++ [status])
    peak = megabytes(output, "VmHWM")

    [
      {"10,000 strict modules against 1,000 (#{spell(thousand)})", spell(ten_thousand), "",
       "#{times(ten_thousand / thousand)} the time",
       judged("12×", ten_thousand <= 12 * thousand)},
      {"the same: the whole VM's peak memory", "#{peak} MB", "", "", judged("1 GB", peak < 1024)}
    ]
  end

  def run("shapes") do
    empty = compile_shape("")

    Stream.map(Shapes.all(), fn {name, n, body} ->
      projects = [empty, compile_shape(body.(n)), compile_shape(body.(10 * n))]
      reports = Enum.map(projects, &Melix.Check.run(&1, %Melix.Check{}))
      check = fn project -> fn -> time(fn -> Melix.Check.run(project, %Melix.Check{}) end) end end
      [fixed, small, large] = medians(31, Enum.map(projects, check))
      dialyzer = dialyzer(Enum.at(projects, 1).ebins, 60)

      {"#{name}, n = #{n} and #{10 * n}", "#{spell(small - fixed)}, #{spell(large - fixed)}",
       "#{if dialyzer, do: spell(dialyzer), else: "over 60 s"} at n",
       "#{times((large - fixed) / (small - fixed))} the time",
       judged("no finding", Enum.all?(reports, &(&1.diagnostics == [] and &1.problems == [])))}
    end)
  end

  def run("editor") do
    root = directory("editor")
    project = in_this_vm(root, Generated.multiply(ebin(seed()), 1000, root), "#{root}/manifest")

    memory_after = fn runs ->
      for run <- 1..runs, do: Melix.Check.run(project, %Melix.Check{force?: rem(run, 5) == 0})
      :erlang.garbage_collect()
      megabytes(File.read!("/proc/self/status"), "VmRSS")
    end

    early = memory_after.(50)
    :erlang.system_monitor(self(), long_schedule: 20)
    checks = Task.async(fn -> memory_after.(450) end)
    late = Task.await(checks, :infinity)
    :erlang.system_monitor(:undefined)
    {:messages, messages} = Process.info(self(), :messages)
    blocked = Enum.count(messages, &match?({:monitor, _process, :long_schedule, _info}, &1))

    [
      {"one VM's memory after 50 and 500 checks of 1,000 modules", "#{early} MB, #{late} MB", "",
       "", judged("no growth", late <= 1.05 * early)},
      {"a scheduler held for 20 ms during those checks", "#{blocked} times", "", "",
       judged("never", blocked == 0)}
    ]
  end

  defp debug_info(beam) do
    {:ok, {_module, [{_id, chunk}]}} = :beam_lib.chunks(File.read!(beam), [~c"Dbgi"])
    :erlang.binary_to_term(chunk)
  end

  defp seed do
    root = project("seed", Generated.files(20, "use Melix"))
    mix(root, ["compile"])
    root
  end

  # Kept from run to run, since Elixir needs minutes for the largest.
  defp compile_shape(body) do
    source = Shapes.source(body)
    name = Base.encode16(:erlang.md5([source, System.version()]))
    root = Path.expand("../bench/shapes/#{name}", Mix.Project.build_path())

    if not File.exists?("#{root}/Elixir.Shape.beam") do
      write(root, %{"shape.ex" => source})

      {_output, 0} =
        System.cmd("elixirc", ["-pa", Mix.Project.compile_path(), "shape.ex"], cd: root)
    end

    in_this_vm(root, root)
  end
end
