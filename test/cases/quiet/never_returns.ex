defmodule QuietNeverReturns do
  @spec wait() :: no_return()
  def wait, do: Process.sleep(:infinity)

  @spec stop() :: no_return()
  def stop, do: System.stop(1)

  @spec kill(pid()) :: no_return()
  def kill(other), do: Process.exit(other, :kill) # expect: bad-return

  @spec nap() :: no_return()
  def nap, do: :timer.sleep(10) # expect: bad-return
end
