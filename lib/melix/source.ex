defmodule Melix.Source do
  @moduledoc false
  # Pins findings to their source. A locator mirrors `Locator` in native/syntax.
  #
  # The source may be absent, changed or unparsable. Then the debug info's own line stands.

  alias Melix.Diagnostic
  alias Melix.Source.{Clauses, Declarations, Document, Step}

  @type locator :: %{
          required(:file) => String.t(),
          required(:module_line) => non_neg_integer(),
          required(:subject) => String.t(),
          required(:name) => String.t(),
          required(:arity) => non_neg_integer(),
          required(:line) => non_neg_integer(),
          required(:repeat) => non_neg_integer(),
          required(:defined_by) => String.t() | nil,
          required(:kept_file) => String.t() | nil,
          required(:kept_line) => non_neg_integer(),
          required(:trail) => [Step.t()],
          optional(atom()) => term()
        }

  @typedoc """
  For generated code, `generated` has the macro and the place of its use. For a written argument of
  a generated call, `passed_by` has the macro.
  """
  @type pin :: %{
          required(:location) => Diagnostic.location(),
          required(:generated) => %{by: String.t(), location: Diagnostic.location()} | nil,
          optional(:passed_by) => String.t() | nil
        }

  @doc "Pins each locator. Each file that they name is parsed once."
  @spec pin([locator()]) :: %{optional(locator()) => pin()}
  def pin(locators) do
    located = for locator <- Enum.uniq(locators), do: {locator, kept_path(locator)}

    paths =
      located |> Enum.flat_map(fn {locator, kept} -> [locator.file, kept] end) |> Enum.uniq()

    parsed = Task.async_stream(paths, &Document.read/1, timeout: :infinity)
    documents = for {:ok, document} <- parsed, into: %{}, do: {document.path, document}

    Map.new(located, fn {locator, kept} ->
      {locator, pin(locator, Map.fetch!(documents, locator.file), Map.fetch!(documents, kept))}
    end)
  end

  @spec pin(locator(), Document.t(), Document.t()) :: pin()
  defp pin(%{subject: "clause"} = locator, own, kept), do: Clauses.pin(locator, own, kept)
  defp pin(locator, own, _kept), do: Declarations.pin(locator, own)

  # The compiler records it from the root of the macro's project, and does not record that root.
  @spec kept_path(locator()) :: String.t()
  defp kept_path(%{kept_file: nil, file: file}), do: file

  defp kept_path(%{kept_file: kept, file: file}) do
    roots = file |> Path.dirname() |> Path.split() |> Enum.scan(&Path.join(&2, &1))
    nearest_first = roots |> Enum.reverse() |> Enum.map(&Path.expand(kept, &1))
    Enum.find(nearest_first, kept, &File.regular?/1)
  end
end
