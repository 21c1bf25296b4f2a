defmodule Melix.Check.Pins do
  @moduledoc false
  # Each source file's findings, pinned to their expressions, and its ignore comments. Both take a
  # parse, so they are kept for as long as the driver's digest of the file stays the same.

  alias Melix.Check.{Answer, Ignores, OwnersMacros}
  alias Melix.{Diagnostic, Source}

  @type pinned :: %{diagnostics: [Diagnostic.t()], comments: [Ignores.comment()]}
  @type t :: %{optional({String.t(), non_neg_integer()}) => pinned()}

  @spec update(t(), [Answer.file()]) :: t()
  def update(earlier, files) do
    kept = Map.take(earlier, Enum.map(files, &key/1))

    case Enum.reject(files, &is_map_key(kept, key(&1))) do
      [] -> kept
      changed -> Map.merge(kept, pin(changed))
    end
  end

  @spec key(Answer.file()) :: {String.t(), non_neg_integer()}
  defp key(file), do: {file.path, file.digest}

  @spec pin([Answer.file()]) :: t()
  defp pin(files) do
    findings = Enum.flat_map(files, & &1.diagnostics)
    pins = findings |> Enum.flat_map(&locators/1) |> Source.pin()
    allowed = MapSet.new(OwnersMacros.written(findings, pins))

    Map.new(files, fn file ->
      diagnostics =
        for unpinned <- file.diagnostics,
            not MapSet.member?(allowed, unpinned),
            uniq: true,
            do: diagnostic(unpinned, pins)

      {key(file), %{diagnostics: diagnostics, comments: Ignores.read(file)}}
    end)
  end

  @spec locators(Answer.diagnostic()) :: [Source.locator()]
  defp locators(%{locator: locator, related: nil}), do: [locator]
  defp locators(%{locator: locator, related: related}), do: [locator, related.locator]

  @spec diagnostic(Answer.diagnostic(), %{optional(Source.locator()) => Source.pin()}) ::
          Diagnostic.t()
  defp diagnostic(%{related: related} = unpinned, pins) do
    %{location: location, generated: generated} = Map.fetch!(pins, unpinned.locator)

    declared =
      related && %{label: related.label, location: Map.fetch!(pins, related.locator).location}

    %Diagnostic{
      code: unpinned.code,
      severity: if(unpinned.severity == "error", do: :error, else: :warning),
      module: unpinned.module,
      function: unpinned.function,
      message: unpinned.message,
      notes: unpinned.notes,
      hint: unpinned.hint,
      location: location,
      related: if(declared && declared.location != location, do: declared),
      generated: generated
    }
  end
end
