defmodule Token do
  @opaque t :: {:token, String.t()}

  @spec text(t()) :: String.t()
  def text({:token, text}), do: text
end

defmodule Header do
  @spec bearer(Token.t()) :: String.t()
  def bearer({:token, text}), do: "Bearer " <> text
end
