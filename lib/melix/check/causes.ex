defmodule Melix.Check.Causes do
  @moduledoc false
  # Tells findings that have one cause as one, with a count. It comes after ignore comments and the
  # baseline, which still see each use.

  alias Melix.Diagnostic

  # Fewer contradictions of one declaration may well be as many mistakes.
  @many 4
  @listed 5

  @spec merge([Diagnostic.t()]) :: [Diagnostic.t()]
  def merge(diagnostics) do
    diagnostics
    |> Enum.group_by(&cause/1)
    |> Enum.flat_map(fn {cause, uses} -> tell(cause, uses) end)
    |> Diagnostic.sort()
  end

  @typep cause :: {:macro | :helper | :declaration, term()} | nil

  @spec cause(Diagnostic.t()) :: cause()
  defp cause(%Diagnostic{severity: :error}), do: nil

  defp cause(%Diagnostic{generated: %{by: macro}} = found),
    do: {:macro, {macro, found.code, found.function, found.related}}

  defp cause(%Diagnostic{cause: %{helper: key}} = found), do: {:helper, {key, found.code}}

  defp cause(%Diagnostic{cause: %{declaration: key}, related: %{location: declared}}),
    do: {:declaration, {key, declared}}

  defp cause(%Diagnostic{}), do: nil

  @spec tell(cause(), [Diagnostic.t()]) :: [Diagnostic.t()]
  defp tell({:helper, _key}, [first, _second | _] = uses),
    do: [count(first, "#{length(uses)} calls reach that line", uses)]

  defp tell({:macro, _key}, [first | _] = uses) when length(uses) >= @many,
    do: [count(first, "the macro writes this in #{length(uses)} places", uses)]

  defp tell(
         {:declaration, _key},
         [%{related: %{label: label, location: declared}} = first | _] = uses
       )
       when length(uses) >= @many do
    at_cause = %{
      first
      | location: declared,
        related: %{label: "the first of them", location: first.location},
        message: "#{length(uses)} places contradict #{label} in the same way: #{first.message}",
        hint: "if they are right, correct this declaration"
    }

    [count(at_cause, "#{length(uses)} places in all", uses)]
  end

  defp tell(_cause, uses), do: uses

  @spec count(Diagnostic.t(), String.t(), [Diagnostic.t()]) :: Diagnostic.t()
  defp count(found, sentence, [_first | others]) do
    places = for other <- Enum.take(others, @listed), do: place(other)
    more = if length(others) > @listed, do: ["..."], else: []
    %{found | notes: found.notes ++ ["#{sentence}; see also #{Enum.join(places ++ more, ", ")}"]}
  end

  @spec place(Diagnostic.t()) :: String.t()
  defp place(found) do
    at = if found.generated, do: found.generated.location, else: found.location
    "#{Path.basename(at.file)}:#{at.line}"
  end
end
