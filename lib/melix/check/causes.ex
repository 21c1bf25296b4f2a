defmodule Melix.Check.Causes do
  @moduledoc false
  # Tells findings that have one cause as one, with a count. It comes after ignore comments and the
  # baseline, which still see each use.

  alias Melix.Diagnostic

  @typep kind :: :helper | :macro | :type | :declaration | :dependency | :habit | :value
  @typep cause :: {kind(), term()} | nil

  # Fewer uses than these may well be as many mistakes.
  @fewest %{helper: 2, macro: 4, type: 4, declaration: 4, dependency: 10, habit: 3, value: 4}
  @listed 12

  @spec merge([Diagnostic.t()]) :: [Diagnostic.t()]
  def merge(diagnostics) do
    diagnostics
    |> Enum.group_by(&cause/1)
    |> Enum.flat_map(fn {cause, uses} -> tell(cause, uses) end)
    |> Diagnostic.sort()
  end

  @spec cause(Diagnostic.t()) :: cause()
  defp cause(%Diagnostic{severity: :error}), do: nil

  defp cause(%Diagnostic{generated: %{by: macro}} = found),
    do: {:macro, {macro, found.code, found.function, found.related}}

  defp cause(%Diagnostic{cause: %{helper: key}, code: code}), do: {:helper, {key, code}}
  defp cause(%Diagnostic{cause: %{type: key}}), do: {:type, key}

  defp cause(%Diagnostic{cause: %{value: key}} = found),
    do: {:value, {key, found.module, found.function}}

  defp cause(%Diagnostic{cause: %{habit: key}}), do: {:habit, key}

  defp cause(%Diagnostic{cause: %{declaration: key}, related: %{location: declared}}),
    do: {:declaration, {key, declared}}

  defp cause(%Diagnostic{cause: %{dependency: key}, related: %{location: declared}}),
    do: {:dependency, {key, declared}}

  defp cause(%Diagnostic{}), do: nil

  @spec tell(cause(), [Diagnostic.t()]) :: [Diagnostic.t()]
  defp tell({kind, _key}, [first | others] = uses) do
    if length(uses) < Map.fetch!(@fewest, kind) do
      uses
    else
      {places, unlisted} = others |> Enum.map(&place/1) |> Enum.uniq() |> Enum.split(@listed)
      more = if unlisted != [], do: ", ...", else: ""
      note = "#{length(uses)} places have this cause; see also #{Enum.join(places, ", ")}#{more}"
      [at_cause(kind, %{first | notes: first.notes ++ [note]})]
    end
  end

  defp tell(_cause, uses), do: uses

  @spec at_cause(kind(), Diagnostic.t()) :: Diagnostic.t()
  defp at_cause(:declaration, %Diagnostic{related: %{location: declared}} = first) do
    %{
      first
      | location: declared,
        related: %{label: "the first of them", location: first.location},
        message: "the code contradicts this in several places: #{first.message}",
        hint: "if the code is right, correct this declaration"
    }
  end

  defp at_cause(:dependency, first),
    do: %{first | hint: "if the calls are right, correct that spec in a signature file"}

  defp at_cause(_kind, first), do: first

  @spec place(Diagnostic.t()) :: String.t()
  defp place(found) do
    at = if found.generated, do: found.generated.location, else: found.location
    "#{Path.basename(at.file)}:#{at.line}"
  end
end
