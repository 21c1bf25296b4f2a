defmodule Melix.Settings do
  @moduledoc false
  # What a project says under `melix:` in its mix.exs, validated, with absolute paths.

  alias Melix.{Diagnostic, Error, Levels, Native, Paths}

  defstruct strict_paths: [],
            exclude_paths: [],
            signatures: [],
            severity: %{},
            level: :drift,
            baseline: ".melix-baseline"

  @type severity :: :error | :warning | :off

  @type t :: %__MODULE__{
          strict_paths: [String.t()],
          exclude_paths: [String.t()],
          signatures: [String.t()],
          severity: %{optional(String.t()) => severity()},
          level: Diagnostic.level(),
          baseline: String.t()
        }

  @names ~w(strict_paths exclude_paths signatures severity level baseline)

  @doc "Paths are read from the current directory. Needs the NIF, for the names of the codes."
  @spec read!(term()) :: t()
  def read!(written) do
    defaults = %__MODULE__{}
    defaults = %{defaults | baseline: Path.expand(defaults.baseline)}
    written |> pairs!("melix") |> Enum.reduce(defaults, &put!/2)
  end

  @doc "A level that the caller asks for takes the place of the project's."
  @spec with_level(t(), Diagnostic.level() | nil) :: t()
  def with_level(%__MODULE__{} = settings, nil), do: settings
  def with_level(%__MODULE__{} = settings, level), do: %{settings | level: level}

  @doc "Gives each finding the severity that the project chose, and drops those that are off."
  @spec apply_severities([Diagnostic.t()], t()) :: [Diagnostic.t()]
  def apply_severities(diagnostics, %__MODULE__{severity: chosen}) do
    Enum.flat_map(diagnostics, fn diagnostic ->
      case Map.get(chosen, diagnostic.code, diagnostic.severity) do
        :off -> []
        severity -> [%{diagnostic | severity: severity}]
      end
    end)
  end

  @spec put!({String.t(), term()}, t()) :: t()
  defp put!({"strict_paths" = name, value}, settings),
    do: %{settings | strict_paths: spellings(patterns!(name, value), &existing!(name, &1))}

  defp put!({"exclude_paths" = name, value}, settings),
    do: %{settings | exclude_paths: spellings(patterns!(name, value), &matches/1)}

  defp put!({"signatures" = name, value}, settings),
    do: %{settings | signatures: Enum.flat_map(patterns!(name, value), &existing!(name, &1))}

  defp put!({"severity" = name, value}, settings),
    do: %{settings | severity: value |> pairs!(name) |> Map.new(&severity!/1)}

  defp put!({"level", level}, settings) when level in [:bug, :drift, :risk],
    do: %{settings | level: level}

  defp put!({"level", value}, _settings) do
    advice = Error.suggest(inspect(value), Enum.map(Levels.all(), &inspect/1))
    invalid("level cannot be #{inspect(value)}; #{advice}")
  end

  defp put!({"baseline", path}, settings) when is_binary(path),
    do: %{settings | baseline: Path.expand(path)}

  defp put!({"baseline", value}, _settings),
    do: invalid("baseline must be a path, not #{inspect(value)}")

  defp put!({name, _value}, _settings),
    do: invalid("unknown setting #{name}; #{Error.suggest(name, @names)}")

  @spec pairs!(term(), String.t()) :: [{String.t(), term()}]
  defp pairs!(value, name) when is_map(value), do: pairs!(Map.to_list(value), name)

  defp pairs!(value, name) do
    Enum.map(List.wrap(value), fn
      {key, inner} when is_atom(key) or is_binary(key) -> {to_string(key), inner}
      _other -> invalid("#{name} must be a keyword list, not #{inspect(value)}")
    end)
  end

  @spec patterns!(String.t(), term()) :: [String.t()]
  defp patterns!(name, value) do
    Enum.map(List.wrap(value), fn
      pattern when is_binary(pattern) -> pattern
      _other -> invalid("#{name} must be a list of paths, not #{inspect(value)}")
    end)
  end

  @spec spellings([String.t()], (String.t() -> [String.t()])) :: [String.t()]
  defp spellings(patterns, expand),
    do: patterns |> Enum.flat_map(expand) |> Enum.flat_map(&Paths.spellings/1)

  # A misspelt path would quietly weaken the check.
  @spec existing!(String.t(), String.t()) :: [String.t()]
  defp existing!(name, pattern) do
    case matches(pattern) do
      [] ->
        invalid("#{name} has #{inspect(pattern)}, which matches no file; correct or remove it")

      paths ->
        paths
    end
  end

  @spec matches(String.t()) :: [String.t()]
  defp matches(pattern) do
    paths = if File.exists?(pattern), do: [pattern], else: Path.wildcard(pattern)
    Enum.map(paths, &Path.expand/1)
  end

  @spec severity!({String.t(), term()}) :: {String.t(), severity()}
  defp severity!({name, severity}) when severity in [:error, :warning, :off] do
    code = String.replace(name, "_", "-")
    codes = Native.code_names()

    if code in codes do
      {code, severity}
    else
      keys = Enum.map(codes, &String.replace(&1, "-", "_"))
      invalid("severity has the unknown code #{name}; #{Error.suggest(name, keys)}")
    end
  end

  defp severity!({name, severity}) do
    advice = Error.suggest(inspect(severity), ~w(:error :warning :off))
    invalid("#{inspect(severity)} is no severity for #{name}; #{advice}")
  end

  @spec invalid(String.t()) :: no_return()
  defp invalid(message) do
    Error.abort("in the melix: settings of #{inspect(Mix.Project.config()[:app])}: #{message}")
  end
end
