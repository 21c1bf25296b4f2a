defmodule Mix.Tasks.Melix.Explain do
  @shortdoc "Explains a finding's code, with a wrong and a right example"

  @moduledoc """
  Explains the code of a finding, with a wrong and a right example.

      $ mix melix.explain bad-return

  Without a code, it lists them all.
  """

  use Mix.Task

  alias Melix.{Error, Native}
  alias Melix.CLI.Arguments
  alias Melix.Native.Loader

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    {_options, codes} = Arguments.parse!(args, [])
    _build = Loader.load!()
    IO.write(if codes == [], do: index(), else: Enum.map_join(codes, "\n", &explain!/1))
  end

  @spec index() :: String.t()
  defp index do
    Enum.map_join(Native.codes(), &"#{String.pad_trailing(&1.name, 20)}#{&1.summary}\n")
  end

  @spec explain!(String.t()) :: String.t()
  defp explain!(code) do
    Native.explain(String.replace(code, "_", "-")) ||
      Error.abort("unknown code #{code}; #{Error.suggest(code, Native.code_names())}")
  end
end
