# Three functions each read a field from another function's nil. No one edit fixes two of them.
defmodule BadThreeNils.Harbour do
  @spec berth(integer()) :: %{metres: integer()} | nil
  def berth(id), do: Process.get({:berth, id})
end

defmodule BadThreeNils.Crew do
  @spec captain(integer()) :: %{name: String.t()} | nil
  def captain(id), do: Process.get({:captain, id})
end

defmodule BadThreeNils.Cargo do
  @spec crate(integer()) :: %{kilos: integer()} | nil
  def crate(id), do: Process.get({:crate, id})
end

defmodule BadThreeNils.Board do
  def metres(id), do: BadThreeNils.Harbour.berth(id).metres # risk: bad-match
  def name(id), do: BadThreeNils.Crew.captain(id).name # risk: bad-match
  def kilos(id), do: BadThreeNils.Cargo.crate(id).kilos # risk: bad-match
end
