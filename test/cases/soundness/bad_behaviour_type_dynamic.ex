# `Vault.key` does not say whose key it is, and it passes for an integer: ArithmeticError.
defmodule SndBehaviourTypeDynamic.Vault do
  use Melix
  @opaque key
  @callback cut() :: key
end

defmodule SndBehaviourTypeDynamic.Brass do
  use Melix
  @behaviour SndBehaviourTypeDynamic.Vault
  @opaque key :: String.t()

  def cut, do: "teeth"
end

defmodule SndBehaviourTypeDynamic do
  use Melix
  alias SndBehaviourTypeDynamic.{Brass, Vault}

  @spec serial(Vault.key()) :: integer() # expect: unknown-type
  def serial(key), do: key + 1

  @spec run() :: integer()
  def run, do: serial(Brass.cut())
end
