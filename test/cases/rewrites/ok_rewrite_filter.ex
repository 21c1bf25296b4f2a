# dock/1 gives nil only where open?/1 is false, and that is tested first.
defmodule OkRewriteFilter.Harbour do
  def open?(port), do: String.starts_with?(port, "N")

  def dock(port) do
    if open?(port), do: %{berth: 1}, else: nil
  end
end

defmodule OkRewriteFilter.Pilot do
  alias OkRewriteFilter.Harbour

  def arrive(port) do
    [port] |> Enum.filter(&Harbour.open?/1) |> Enum.map(&Harbour.dock(&1).berth) # risk: bad-match
  end
end
