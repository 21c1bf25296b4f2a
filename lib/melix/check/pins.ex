defmodule Melix.Check.Pins do
  @moduledoc false
  # Each source file's findings, pinned to their expressions, and its ignore comments. Both take a
  # parse, so they are kept for as long as the driver's digest of the file stays the same.

  alias Melix.Check.{Answer, Ignores, OwnersMacros}
  alias Melix.{Diagnostic, Levels, Source}

  @type pinned :: %{
          diagnostics: [{Diagnostic.t(), OwnersMacros.opener() | nil}],
          comments: [Ignores.comment()]
        }
  @type t :: %{optional({String.t(), non_neg_integer()}) => pinned()}

  @spec update(t(), [Answer.file()], Source.texts()) :: t()
  def update(earlier, files, texts \\ %{}) do
    kept = Map.take(earlier, Enum.map(files, &key/1))

    case Enum.reject(files, &is_map_key(kept, key(&1))) do
      [] -> kept
      changed -> Map.merge(kept, pin(changed, texts))
    end
  end

  @spec diagnostics(t(), Answer.t()) :: [Diagnostic.t()]
  def diagnostics(pins, answer) do
    for pinned <- Map.values(pins),
        {diagnostic, opener} <- pinned.diagnostics,
        uniq: true,
        do: %{diagnostic | suppressed_by: suppression(diagnostic, opener, answer)}
  end

  @spec comments(t()) :: [Ignores.comment()]
  def comments(pins), do: Enum.flat_map(Map.values(pins), & &1.comments)

  # Debug info does not mark all that a macro wrote, so two suppressions have to wait for the source.
  @spec suppression(Diagnostic.t(), OwnersMacros.opener() | nil, Answer.t()) :: String.t() | nil
  defp suppression(found, opener, answer) do
    cond do
      found.suppressed_by != nil -> found.suppressed_by
      OwnersMacros.allowed?(opener, answer) -> "owners-macro"
      found.code == "unreachable-clause" and found.generated != nil -> "dead-code-in-macro"
      true -> nil
    end
  end

  @spec key(Answer.file()) :: {String.t(), non_neg_integer()}
  defp key(file), do: {file.path, file.digest}

  @spec pin([Answer.file()], Source.texts()) :: t()
  defp pin(files, texts) do
    pins =
      files |> Enum.flat_map(& &1.diagnostics) |> Enum.flat_map(&locators/1) |> Source.pin(texts)

    Map.new(files, fn file ->
      diagnostics =
        for unpinned <- file.diagnostics do
          opener = OwnersMacros.opener(unpinned, Map.fetch!(pins, unpinned.locator))
          {diagnostic(unpinned, pins), opener}
        end

      {key(file), %{diagnostics: diagnostics, comments: Ignores.read(file, texts)}}
    end)
  end

  @spec locators(Answer.diagnostic()) :: [Source.locator()]
  defp locators(%{locator: locator, related: related, way: way}) do
    [locator | for(%{locator: other} <- [related | way], do: other)]
  end

  @spec label(Answer.related(), %{optional(Source.locator()) => Source.pin()}) ::
          Diagnostic.label()
  defp label(related, pins),
    do: %{label: related.label, location: Map.fetch!(pins, related.locator).location}

  @spec diagnostic(Answer.diagnostic(), %{optional(Source.locator()) => Source.pin()}) ::
          Diagnostic.t()
  defp diagnostic(%{related: related} = unpinned, pins) do
    %{location: location, generated: generated} = Map.fetch!(pins, unpinned.locator)

    declared = related && label(related, pins)

    %Diagnostic{
      code: unpinned.code,
      severity: if(unpinned.severity == "error", do: :error, else: :warning),
      level: Levels.named(unpinned.level),
      in_strict_module: unpinned.in_strict_module,
      suppressed_by: unpinned.suppressed_by,
      former_code: Map.get(unpinned, :former_code),
      module: unpinned.module,
      function: unpinned.function,
      message: unpinned.message,
      notes: unpinned.notes,
      hint: unpinned.hint,
      cause: unpinned.cause,
      location: location,
      places: [location],
      declared_at: if(declared && blames_declaration?(unpinned), do: declared.location),
      related: if(declared && declared.location != location, do: declared),
      way: Enum.map(unpinned.way, &label(&1, pins)),
      generated: generated,
      call_line: call_line(unpinned.locator.trail)
    }
  end

  # In plain code a comment at a spec holds back the arguments and results that contradict it,
  # whether or not they would be merged there.
  @spec blames_declaration?(Answer.diagnostic()) :: boolean()
  defp blames_declaration?(%{cause: %{declaration: _key}}), do: true

  defp blames_declaration?(%{related: %{locator: %{subject: subject}}} = unpinned) do
    not unpinned.in_strict_module and subject in ~w(spec callback) and
      unpinned.code in ~w(bad-argument bad-return)
  end

  defp blames_declaration?(_unpinned), do: false

  @spec call_line([Source.Step.t()]) :: non_neg_integer() | nil
  defp call_line([call, %{role: "argument"}]), do: call.line
  defp call_line([_outer | inner]), do: call_line(inner)
  defp call_line([]), do: nil
end
