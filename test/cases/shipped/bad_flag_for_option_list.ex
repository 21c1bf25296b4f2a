# Process.demonitor/2 takes a list of options, not a boolean: ArgumentError, but only after a timeout.
defmodule BadFlagForOptionList.Oven do
  def bake(job) do
    {pid, ref} = spawn_monitor(job)

    receive do
      {:DOWN, ^ref, :process, ^pid, _reason} -> :done
    after
      20 ->
        Process.exit(pid, :kill)
        Process.demonitor(ref, false) # expect: bad-argument
        :burnt
    end
  end
end
