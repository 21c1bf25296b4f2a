# A field is read from a result that may be nil.
defmodule BadRewriteNilUnderCase.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilUnderCase.Pilot do
  alias BadRewriteNilUnderCase.Harbour

  def arrive(port, ship) do
    case System.get_env("HARBOUR_OFF") do
      nil ->
        Harbour.dock(port, ship).berth # expect: bad-match

      _ ->
        nil
    end
  end
end
