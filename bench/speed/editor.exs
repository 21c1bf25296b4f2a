defmodule Bench.Editor do
  @moduledoc "Hundreds of checks in one VM, as in an editor."

  import Bench.Measure
  import Bench.Workspace

  def memory do
    root = directory("editor")
    project = in_this_vm(root, Bench.Generated.multiply(1000, :strict, root), "#{root}/manifest")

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
end
