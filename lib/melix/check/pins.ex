defmodule Melix.Check.Pins do
  @moduledoc false
  # Each source file's findings, pinned to their expressions, and its ignore comments. Both take a
  # parse, so they are kept for as long as the driver's digest of the file stays the same.

  alias Melix.Check.{Answer, Ignores}
  alias Melix.Diagnostic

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
    Map.new(files, fn file ->
      diagnostics = file.findings |> Enum.map(&diagnostic/1) |> Enum.uniq()
      {key(file), %{diagnostics: diagnostics, comments: Ignores.read(file)}}
    end)
  end

  @spec diagnostic(Answer.found()) :: Diagnostic.t()
  defp diagnostic(%{related: related} = found) do
    %Diagnostic{
      code: found.code,
      severity: if(found.severity == "error", do: :error, else: :warning),
      module: found.module,
      function: found.function,
      message: found.message,
      notes: found.notes,
      hint: found.hint,
      location: location(found.locator),
      related: related && %{label: related.label, location: location(related.locator)}
    }
  end

  defp location(locator),
    do: %{
      file: locator.file,
      line: max(locator.line, 1),
      column: 1,
      end_line: nil,
      end_column: nil
    }
end
