# Runs Dialyzer on lib/:
#
#     mix run --no-start scripts/dialyzer.exs

Code.require_file("plt.exs", __DIR__)

arguments = Plt.analysis([Mix.Project.compile_path()])
{_output, status} = System.cmd("dialyzer", arguments, into: IO.stream())
if status != 0, do: exit({:shutdown, 1})
