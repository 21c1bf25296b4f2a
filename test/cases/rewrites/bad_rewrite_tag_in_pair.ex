# The case has no clause for :closed.
defmodule BadRewriteTagInPair.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: {:ok, ship}, else: :closed
  end
end

defmodule BadRewriteTagInPair.Pilot do
  alias BadRewriteTagInPair.Harbour

  def arrive(port, ship) do
    {micros, result} = {System.os_time(), Harbour.dock(port, ship)}
    IO.puts(micros)
    case result do # expect: non-exhaustive
      {:ok, berth} -> berth
    end
  end
end
