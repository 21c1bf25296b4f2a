defmodule Melix.Suggest.Edit do
  @moduledoc false
  # The specs that one file gains. Whole lines are inserted, and no byte that is there changes.

  alias Melix.{AtomicFile, Paths}
  alias Melix.Source.Text
  alias Melix.Suggest.Slots

  @enforce_keys [:file, :source, :specs]
  defstruct @enforce_keys

  @type t :: %__MODULE__{
          file: String.t(),
          source: String.t(),
          specs: [{Slots.slot(), String.t()}]
        }

  @default_line_length 98

  @spec listing(t()) :: String.t()
  def listing(%__MODULE__{file: file, specs: specs}) do
    path = Path.relative_to_cwd(file)
    Enum.map_join(specs, fn {slot, spec} -> "#{path}:#{slot.line}: @spec #{spec}\n" end)
  end

  @spec write(t()) :: :ok | {:error, String.t()}
  def write(%__MODULE__{file: file, source: source} = edit) do
    contents = inserted(edit, line_length(file))
    # A link stays one.
    target = List.last(Paths.spellings(file), file)

    with {:ok, ^source} <- File.read(target),
         {:ok, %File.Stat{access: :read_write, mode: mode}} when is_integer(mode) <-
           File.stat(target),
         :ok <- AtomicFile.write(target, contents, mode) do
      :ok
    else
      {:ok, %File.Stat{}} -> {:error, unwritable(file, :eacces)}
      {:ok, _other_source} -> {:error, changed(file)}
      {:error, reason} -> {:error, unwritable(file, reason)}
    end
  end

  @spec changed(String.t()) :: String.t()
  def changed(file) do
    "#{Path.relative_to_cwd(file)} has changed since it was compiled, and was left alone; " <>
      "compile it, then try again"
  end

  @spec unwritable(String.t(), Melix.Error.file_error()) :: String.t()
  defp unwritable(file, reason) do
    "cannot write #{Path.relative_to_cwd(file)}: #{:file.format_error(reason)}; " <>
      "check the path and its permissions"
  end

  @spec line_length(String.t()) :: pos_integer()
  defp line_length(file) do
    {_formatter, options} = Mix.Tasks.Format.formatter_for_file(file)
    length = options[:line_length]
    if is_integer(length) and length > 0, do: length, else: @default_line_length
  rescue
    # Its settings may import a dependency of another environment.
    Mix.Error -> @default_line_length
  end

  @spec inserted(t(), pos_integer()) :: iodata()
  defp inserted(%__MODULE__{source: source, specs: specs}, line_length) do
    lines = :binary.split(source, "\n", [:global])
    text = Text.new(source)

    additions =
      Enum.group_by(
        specs,
        fn {slot, _spec} -> above_directives(text, slot.line) end,
        fn {slot, spec} -> lines(spec, slot, text, line_length) end
      )

    lines
    |> Enum.with_index(fn line, index -> [Map.get(additions, index + 1, []), line] end)
    |> Enum.intersperse("\n")
  end

  # Such a comment speaks of the next line.
  @spec above_directives(Text.t(), integer()) :: integer()
  defp above_directives(text, line) do
    if Text.line(text, line - 1) =~ ~r/^\s*#\s*(melix:|credo:|coveralls-ignore-next)/,
      do: above_directives(text, line - 1),
      else: line
  end

  @spec lines(String.t(), Slots.slot(), Text.t(), pos_integer()) :: [String.t()]
  defp lines(spec, slot, text, line_length) do
    line = Text.line(text, slot.line)
    indent = String.slice(line, 0, slot.column - 1)
    ending = if String.ends_with?(Text.line(text, 1), "\r"), do: "\r\n", else: "\n"
    width = max(line_length - String.length(indent), 1)
    formatted = Code.format_string!("@spec " <> spec, line_length: width)
    written = formatted |> IO.iodata_to_binary() |> String.split("\n")

    # The formatter sets a statement of several lines apart from the code above it.
    above = String.trim(Text.line(text, above_directives(text, slot.line) - 1))
    touches_code? = slot.after_code? and above != "" and not String.starts_with?(above, "#")
    gap = if touches_code? and length(written) > 1, do: [ending], else: []
    gap ++ Enum.map(written, &(indent <> &1 <> ending))
  end
end
