defmodule Melix.Check.Causes do
  @moduledoc false
  # Reports findings that have one cause as one, with all of their places.
  #
  #     @spec label(String.t()) :: String.t()   # the one finding is here
  #     def label(name), do: to_string(name)
  #     def north, do: label(:north)
  #     def south, do: label(:south)
  #
  # Drifts that contradict one declaration become one at that declaration. Findings with the same
  # origin and the same wrong value, or the same message from one macro, become one at the first of
  # them. This comes after ignore comments, the baseline and the level, which see each on its own.

  alias Melix.Diagnostic

  @typep cause :: {:declaration | :origin | :macro, term()} | nil

  @spec merge([Diagnostic.t()]) :: [Diagnostic.t()]
  def merge(diagnostics) do
    # A strict module's finding is shown at every level, so it must not disappear into a hidden one.
    diagnostics
    |> Diagnostic.sort()
    |> Enum.group_by(&{cause(&1), &1.level, &1.code, &1.in_strict_module})
    |> Enum.flat_map(fn {{cause, _level, _code, _strict?}, found} -> as_one(cause, found) end)
    |> Diagnostic.sort()
  end

  @spec cause(Diagnostic.t()) :: cause()
  defp cause(%Diagnostic{severity: :error}), do: nil

  defp cause(%Diagnostic{generated: %{by: macro}} = found),
    do: {:macro, {macro, found.function, found.related, found.message}}

  defp cause(%Diagnostic{level: :drift, cause: %{declaration: key}, related: %{location: at}}),
    do: {:declaration, {key, at}}

  defp cause(%Diagnostic{cause: %{origin: key}}), do: {:origin, key}
  defp cause(%Diagnostic{}), do: nil

  @spec as_one(cause(), [Diagnostic.t()]) :: [Diagnostic.t()]
  defp as_one({kind, _key}, [first, _second | _others] = found) do
    places = found |> Enum.map(&Diagnostic.own_place/1) |> Enum.uniq()
    [at_cause(kind, %{first | places: places})]
  end

  defp as_one(_cause, found), do: found

  @spec at_cause(atom(), Diagnostic.t()) :: Diagnostic.t()
  defp at_cause(:declaration, %Diagnostic{related: %{location: declared}} = first) do
    %{
      first
      | location: declared,
        related: %{label: "the first of them", location: first.location},
        message: "the code contradicts this in several places: #{first.message}",
        hint: "if the code is right, correct this declaration"
    }
  end

  defp at_cause(_kind, first), do: first
end
