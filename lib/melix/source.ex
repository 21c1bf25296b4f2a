defmodule Melix.Source do
  @moduledoc false
  # Pins findings to their source. A locator mirrors `Locator` in native/syntax.
  #
  # The source may be absent, changed or unparsable. Then the debug info's own line stands.

  alias Melix.Diagnostic
  alias Melix.Source.{Clauses, Declarations, Document, Embedded, Step}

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

  @typedoc "The text of files that is not, or not yet, on disk."
  @type texts :: Document.texts()

  @doc "Pins each locator. Only the statements that they lead into are parsed."
  @spec pin([locator()], texts()) :: %{optional(locator()) => pin()}
  def pin(locators, texts \\ %{}) do
    by_file = locators |> Enum.uniq() |> Enum.group_by(& &1.file) |> Map.values()

    # A document must stay in its task. Its nodes share their parts, and a copy of it would not.
    tasks = Task.async_stream(by_file, &pin_in_file(&1, texts), timeout: :infinity)
    pins = for {:ok, of_file} <- tasks, pin <- of_file, do: pin
    Map.new(Enum.zip(Enum.concat(by_file), pins))
  end

  @spec pin_in_file([locator()], texts()) :: [pin()]
  defp pin_in_file(locators, texts) do
    located = for locator <- locators, do: {locator, kept_path(locator)}

    documents =
      located
      |> Enum.flat_map(fn {locator, kept} ->
        [{locator.file, line(locator)}, {kept, locator.kept_line}]
      end)
      |> Enum.group_by(&elem(&1, 0), &elem(&1, 1))
      |> Map.new(fn {path, lines} -> {path, Document.read(path, wanted(lines), texts)} end)

    for {locator, kept} <- located,
        do: pin(locator, Map.fetch!(documents, locator.file), Map.fetch!(documents, kept))
  end

  # A behaviour has no line, and the macro that declared it may be anywhere in the file.
  @spec line(locator()) :: non_neg_integer() | :all
  defp line(%{subject: "behaviour", line: 0}), do: :all
  defp line(%{line: 0, module_line: line}), do: line
  defp line(%{line: line} = locator), do: if(Embedded.route?(locator), do: :all, else: line)

  @spec wanted([non_neg_integer() | :all]) :: [pos_integer()] | :all
  defp wanted(lines) do
    if :all in lines,
      do: :all,
      else: for(line when is_integer(line) and line > 0 <- lines, do: line)
  end

  @spec pin(locator(), Document.t(), Document.t()) :: pin()
  defp pin(%{subject: "clause"} = locator, own, kept) do
    embedded =
      cond do
        Path.extname(kept.path) == ".heex" -> Embedded.in_file(locator.trail, kept)
        Embedded.route?(locator) -> Embedded.route(locator, own)
        true -> nil
      end

    if embedded, do: %{location: embedded, generated: nil}, else: Clauses.pin(locator, own, kept)
  end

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
