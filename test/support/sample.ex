defmodule Melix.Test.Sample do
  @moduledoc false
  # A behaviour, and an implementation whose result on line 5 contradicts it.

  @spec files() :: %{String.t() => String.t()}
  def files, do: %{"lib/store.ex" => behaviour(), "lib/memory.ex" => implementation()}

  @spec finding() :: String.t()
  def finding, do: "lib/memory.ex:5: warning[bad-return]"

  @spec behaviour() :: String.t()
  def behaviour do
    """
    defmodule Store do
      @callback fetch(atom()) :: {:ok, integer()} | :error
    end
    """
  end

  @spec implementation() :: String.t()
  def implementation do
    """
    defmodule Memory do
      @behaviour Store

      def fetch(:one), do: {:ok, 1}
      def fetch(_key), do: :missing
    end
    """
  end
end
