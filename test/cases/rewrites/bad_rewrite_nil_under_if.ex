# A field is read from a result that may be nil.
defmodule BadRewriteNilUnderIf.Harbour do
  def dock(port, ship) do
    if Process.get(port), do: %{berth: ship}, else: nil
  end
end

defmodule BadRewriteNilUnderIf.Pilot do
  alias BadRewriteNilUnderIf.Harbour

  def arrive(port, ship) do
    if System.get_env("HARBOUR_OFF") == nil do
      Harbour.dock(port, ship).berth # expect: bad-match
    end
  end
end
