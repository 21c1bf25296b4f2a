defmodule Bench.Cold do
  @moduledoc "Real code, checked without a cache."

  import Bench.Measure

  alias Bench.Workspace

  def libraries(directory, rounds) do
    ebins = directory |> Path.expand() |> Path.join("*/ebin") |> Path.wildcard()
    if ebins == [], do: Mix.raise("#{directory} holds no compiled application")
    %{one: one, two: two, command: command, dialyzer: dialyzer} = figures = measure(ebins, rounds)

    [
      checking("#{length(ebins)} applications", figures),
      faster("the same, as a whole command", command.ms, dialyzer.ms, 25),
      faster("the same, in CPU time", command.cpu_ms, dialyzer.cpu_ms, nil),
      {"the same, on two threads against one (#{spell(one.ms)})", spell(two.ms), "",
       "#{times(one.ms / two.ms)} faster", judged("1.7×", one.ms >= 1.7 * two.ms)}
    ]
  end

  def elixir(rounds) do
    figures = ~w(eex elixir ex_unit iex logger mix) |> Enum.map(&Plt.ebin/1) |> measure(rounds)

    [
      checking("Elixir's own applications", figures),
      faster("the same, in CPU time", figures.command.cpu_ms, figures.dialyzer.cpu_ms, nil)
    ]
  end

  defp checking(name, %{two: stats, dialyzer: dialyzer}),
    do: faster("#{name} (#{stats.modules} modules), no cache", stats.ms, dialyzer.ms, 100)

  defp measure(ebins, rounds) do
    root = Workspace.project("cold", %{})
    check = ~w(melix.check --format json --force) ++ Enum.flat_map(ebins, &["--ebin", &1])

    [{one, _}, {two, command}] =
      Enum.map(take_turns(rounds, [1, 2], &run(root, check ++ ["--threads", "#{&1}"])), fn runs ->
        {stats, commands} = Enum.unzip(runs)
        {medians(stats), medians(commands)}
      end)

    # Melix does not check Erlang's modules, so Dialyzer is spared them too.
    beams = Enum.flat_map(ebins, &Path.wildcard("#{&1}/Elixir.*.beam"))
    %{one: one, two: two, command: command, dialyzer: analysis(beams)}
  end

  defp run(root, arguments) do
    {output, times} = Workspace.timed_mix(root, arguments, statuses: [0, 1])
    {Workspace.stats_in(output), times}
  end
end
