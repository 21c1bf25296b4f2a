# Measures the peak memory of `mix melix.check` on one large file with a finding in it:
#
#     mix run bench/memory.exs
#
# It needs Linux and git. docs/performance.md has the method.

for name <- ~w(measure workspace), do: Code.require_file("speed/#{name}.exs", __DIR__)

alias Bench.{Measure, Workspace}

target = 300

union = fn n ->
  "@spec run(#{Enum.map_join(1..n, "\n  | ", &":member#{&1}")}) :: integer()\ndef run(_member), do: :wrong"
end

# The finding is at its start, so the way to it leads through every step.
pipeline = fn n ->
  "@spec step(integer()) :: integer()\ndef step(x), do: x\n" <>
    "def run do\n  :wrong#{String.duplicate("\n  |> step()", n)}\nend"
end

check = ~S"""
try do
  Mix.Task.run("melix.check", ~w(--no-compile --force --format json))
catch
  :exit, {:shutdown, 1} -> IO.puts(File.read!("/proc/self/status"))
end
"""

Melix.Native.Loader.load!()
IO.puts(Measure.machine())
IO.puts("\n| one file with a finding | time | peak memory | target |\n| --- | --- | --- | --- |")

for {name, body} <- [{"a union of n members", union}, {"a pipeline of n steps", pipeline}],
    n <- [500, 5000] do
  root =
    Workspace.project("memory", %{"lib/large.ex" => "defmodule Large do\n#{body.(n)}\nend\n"})

  Workspace.mix(root, ~w(compile --no-melix))
  output = Workspace.mix(root, ~w(run --no-compile --no-start -e) ++ [check])
  %{ms: ms, skipped: 0} = Workspace.stats_in(output)
  peak = Measure.megabytes(output, "VmHWM")
  verdict = Measure.judged("#{target} MB", peak < target)
  IO.puts("| #{name}, n = #{n} | #{Measure.spell(ms)} | #{peak} MB | #{verdict} |")
end
