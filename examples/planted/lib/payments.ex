# Ordinary Elixir, with no line added for Melix. Two mistakes are planted in it.

defmodule Gateway do
  @callback charge(cents :: pos_integer()) :: {:ok, Receipt.t()} | {:error, :declined}
end

defmodule Receipt do
  @opaque t :: {:receipt, pos_integer()}

  @spec new(pos_integer()) :: t()
  def new(cents), do: {:receipt, cents}
end

defmodule CardGateway do
  @behaviour Gateway

  @impl true
  def charge(cents) do
    if cents <= 50_000 do
      {:ok, Receipt.new(cents)}
    else
      {:error, :decline}
    end
  end
end

defmodule Ledger do
  @spec amount(Receipt.t()) :: pos_integer()
  def amount({:receipt, cents}), do: cents
end
