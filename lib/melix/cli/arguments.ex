defmodule Melix.CLI.Arguments do
  @moduledoc false
  # Command lines: an unknown flag or a bad value is an error with a suggestion.

  alias Melix.Error

  @type switches :: [{atom(), :boolean | :integer | :string | :keep}]

  @spec parse!([String.t()], switches()) :: {OptionParser.parsed(), [String.t()]}
  def parse!(arguments, switches) do
    case OptionParser.parse(arguments, strict: switches) do
      {options, positional, []} -> {options, positional}
      {_options, _positional, [invalid | _]} -> Error.abort(fault(invalid, flags(switches)))
    end
  end

  @doc "The choice that a flag's value names."
  @spec choose!(String.t(), String.t(), [choice]) :: choice when choice: atom()
  def choose!(flag, value, choices) do
    Enum.find(choices, &(Atom.to_string(&1) == value)) ||
      Error.abort(
        "unknown value #{inspect(value)} for #{flag}; " <>
          Error.suggest(value, Enum.map(choices, &Atom.to_string/1))
      )
  end

  @spec fault({String.t(), String.t() | nil}, [String.t()]) :: String.t()
  defp fault({flag, value}, flags) do
    cond do
      flags == [] -> "unknown flag #{flag}; this task takes none"
      flag not in flags -> "unknown flag #{flag}; #{Error.suggest(flag, flags)}"
      value == nil -> "#{flag} needs a value; see `mix help` for this task"
      true -> "#{flag} cannot be #{inspect(value)}; see `mix help` for this task"
    end
  end

  @spec flags(switches()) :: [String.t()]
  defp flags(switches) do
    for {name, _kind} <- switches, do: "--" <> String.replace(Atom.to_string(name), "_", "-")
  end
end
