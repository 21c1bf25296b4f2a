defmodule Bench.Growth do
  @moduledoc "How the time grows with ten times the code."

  import Bench.Measure
  import Bench.Workspace

  alias Bench.{Generated, Shapes}

  @peak ~S"""
  Mix.Task.run("melix.check", ~w(--format json --force --ebin) ++ System.argv())
  IO.puts(File.read!("/proc/self/status"))
  """

  def scale(rounds) do
    root = project("scale", %{})
    ebins = for n <- [1000, 10_000], do: Generated.multiply(n, :chained, directory("scale_#{n}"))

    check = fn ebin ->
      output = mix(root, ~w(run --no-compile --no-start -e) ++ [@peak, "--", ebin])
      Map.put(stats_in(output), :peak, megabytes(output, "VmHWM"))
    end

    [small, large] = Enum.map(take_turns(rounds, ebins, check), &medians/1)

    [
      {"10,000 modules with no specs, against 1,000 (#{spell(small.ms)})", spell(large.ms), "",
       "#{times(large.ms / small.ms)} the time", judged("12×", large.ms <= 12 * small.ms)},
      {"the same: the whole VM's peak memory", "#{large.peak} MB", "", "",
       judged("1 GB", large.peak < 1024)}
    ]
  end

  def shapes(rounds) do
    empty = compile(Shapes.source("", :strict))

    for(shape <- Shapes.all(), style <- [:strict, :bare], do: {shape, style})
    |> Stream.map(fn {{name, n, body}, style} ->
      projects = for size <- [n, 10 * n], do: compile(Shapes.source(body.(size), style))
      runs = take_turns(rounds, [empty | projects], &check/1)
      [fixed, small, large] = Enum.map(runs, &medians/1)
      {small_ms, large_ms} = {max(small.ms - fixed.ms, 0.1), large.ms - fixed.ms}
      dialyzer = analysis(hd(projects).ebins, 60)

      {"#{name}, #{if style == :bare, do: "no specs", else: "strict"}, n = #{n} and #{10 * n}",
       "#{spell(small_ms)}, #{spell(large_ms)}", "#{spell(dialyzer.ms)} at n",
       "#{times(large_ms / small_ms)} the time; #{large.findings} findings, #{large.skipped} skipped",
       judged("15×", large_ms <= 15 * small_ms and large.skipped == 0)}
    end)
  end

  defp check(project) do
    {microseconds, report} = :timer.tc(fn -> Melix.Check.run(project, %Melix.Check{}) end)

    %{
      ms: microseconds / 1000,
      findings: length(report.diagnostics),
      skipped: report.stats.skipped
    }
  end

  # Kept from run to run, since Elixir needs minutes for the largest.
  defp compile(source) do
    name = Base.encode16(:erlang.md5([source, System.version()]))
    root = Path.expand("../bench/shapes/#{name}", Mix.Project.build_path())

    if not File.exists?("#{root}/Elixir.Shape.beam") do
      write(root, %{"shape.ex" => source})
      elixirc(["shape.ex"], root)
    end

    in_this_vm(root, root)
  end
end
