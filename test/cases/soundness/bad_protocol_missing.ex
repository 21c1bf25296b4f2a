# A tuple has no `String.Chars`: Protocol.UndefinedError.
defmodule SndProtocolMissing do
  use Melix

  @spec caption({integer(), integer()}) :: String.t()
  def caption(square), do: "knight to #{square}" # expect: bad-argument

  @spec run() :: String.t()
  def run, do: caption({3, 6})
end
