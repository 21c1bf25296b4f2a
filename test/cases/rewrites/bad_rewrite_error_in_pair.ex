# The case has no clause for the error triple.
defmodule BadRewriteErrorInPair.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: {:error, :closed, 0}
  end
end

defmodule BadRewriteErrorInPair.Pilot do
  alias BadRewriteErrorInPair.Harbour

  def arrive(port, ship) do
    {micros, result} = {System.os_time(), Harbour.dock(port, ship)}
    IO.puts(micros)
    case result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
