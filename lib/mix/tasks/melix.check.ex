defmodule Mix.Tasks.Melix.Check do
  @shortdoc "Checks the project against its specs, behaviours and opaque types"

  @moduledoc """
  Compiles the project, and reports where it contradicts its specs, behaviours and opaque types.

      $ mix melix.check
      $ mix melix.check lib/shop --strict
      $ mix melix.check --format sarif --output melix.sarif

  With paths, the whole project is checked and only those files and directories are reported on. Each
  must hold a source that is checked.
  `mix melix.explain CODE` explains a finding, and a `# melix:ignore CODE` comment on its line, or
  on the line above, silences it.

  Each finding has a level. A `bug` has evidence that a run fails. A `drift` is a declaration that
  disagrees with its code, or dead code. A `risk` is a failure that the types allow, with no evidence
  that the value arrives. No level hides a finding in a strict module.

  The exit status is 0 if no finding is shown, 1 if any is, and 2 if something could not be checked.
  Standard output holds the report and nothing else.

  ## Command line options

    * `--level LEVEL` - `bug`, `drift` (the default) or `risk`: shows that level and those before it
    * `--show-suppressed` - also lists the findings that each of Melix's suppressions held back
    * `--format FORMAT` - `text` (the default), `short`, `json`, `github` or `sarif`
    * `--output FILE` - writes the report to a file
    * `--strict` - checks every module as if it had `use Melix`
    * `--stats` - shows how much of each module is typed, in `text` and `json`
    * `--write-baseline` - records the findings that are shown, so that only new ones are reported
    * `--ebin DIR` - checks the compiled modules in `DIR` instead; may be repeated
    * `--no-compile` - checks the modules as they were last compiled
    * `--force` - checks every module again, without the cache
    * `--threads N` - the number of threads; by default one for each core

  ## Settings

  Under `melix:` in the project's `mix.exs`:

    * `:strict_paths` - files and directories that are checked as if they had `use Melix`
    * `:exclude_paths` - files and directories that are not checked
    * `:level` - `:bug`, `:drift` or `:risk`; `--level` overrides it
    * `:severity` - `:error`, `:warning` or `:off` for a code, as in `[bad_return: :error]`
    * `:signatures` - files of signatures for dependencies whose specs are wrong or missing
    * `:baseline` - the baseline's file; by default `.melix-baseline`

  ## Environment

    * `MELIX_NIF` - a prebuilt checker to load, instead of the package's or one that cargo builds
    * `MELIX_CACHE_DIR` - where the built checker is kept; by default the user's cache directory
    * `NO_COLOR` - turns colour off
  """

  use Mix.Task

  alias Melix.{Check, Error, Levels, Project, Report, Terminal}
  alias Melix.CLI.{Arguments, Build, Output}
  alias Melix.Native.Loader

  @switches [
    level: :string,
    show_suppressed: :boolean,
    format: :string,
    output: :string,
    strict: :boolean,
    stats: :boolean,
    write_baseline: :boolean,
    ebin: :keep,
    no_compile: :boolean,
    force: :boolean,
    threads: :integer
  ]

  @max_threads 256

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    {options, paths} = Arguments.parse!(args, @switches)
    format = format!(options)
    check = check!(options, paths)

    report = Output.to_stderr(options, &report!(&1, check))
    write!(Report.render(report, format, File.cwd!()), options[:output])
    Report.print_remarks(report)

    case Report.exit_status(report) do
      0 -> :ok
      status -> exit({:shutdown, status})
    end
  end

  @spec report!(OptionParser.parsed(), Check.t()) :: Report.t()
  defp report!(options, check) do
    _build = Loader.load!()
    projects = projects!(options)
    strict_ebins = if options[:strict], do: Enum.flat_map(projects, & &1.ebins), else: []
    Check.run_all(projects, %{check | strict_ebins: strict_ebins})
  end

  @spec projects!(OptionParser.parsed()) :: [Project.t()]
  defp projects!(options) do
    case Keyword.get_values(options, :ebin) do
      [] ->
        projects = Project.all!()
        if options[:no_compile], do: Enum.each(projects, &compiled!/1), else: Build.compile!()
        projects

      ebins ->
        Enum.each(ebins, &has_beams!/1)
        [Project.compiled!(ebins)]
    end
  end

  @spec compiled!(Project.t()) :: :ok
  defp compiled!(project) do
    if Enum.all?(project.ebins, &File.dir?/1),
      do: :ok,
      else: Error.abort("the project has not been compiled; leave out --no-compile")
  end

  @spec has_beams!(String.t()) :: :ok
  defp has_beams!(ebin) do
    cure = "give --ebin a directory of compiled modules, such as _build/dev/lib/APP/ebin"

    case :file.list_dir_all(ebin) do
      {:ok, names} ->
        if Enum.any?(names, &(:filename.extension(&1) == ~c".beam")),
          do: :ok,
          else: Error.abort("#{ebin} holds no .beam file; #{cure}")

      {:error, reason} ->
        Error.abort("cannot list #{ebin}: #{:file.format_error(reason)}; #{cure}")
    end
  end

  @spec check!(OptionParser.parsed(), [String.t()]) :: Check.t()
  defp check!(options, paths) do
    %Check{
      paths: Enum.map(paths, &path!/1),
      threads: threads!(options[:threads]),
      level: options[:level] && Arguments.choose!("--level", options[:level], Levels.all()),
      shows_suppressed?: options[:show_suppressed] == true,
      force?: options[:force] == true,
      coverage?: options[:stats] == true,
      # In a project, the compiler has warned of them.
      notes_absent_modules?: Keyword.has_key?(options, :ebin),
      write_baseline?: options[:write_baseline] == true
    }
  end

  @spec path!(String.t()) :: String.t()
  defp path!(path) do
    if File.exists?(path),
      do: Path.absname(path),
      else: Error.abort("#{path} does not exist; name a source file or directory of the project")
  end

  @spec threads!(term()) :: pos_integer() | nil
  defp threads!(nil), do: nil
  defp threads!(count) when count in 1..@max_threads, do: count
  defp threads!(_count), do: Error.abort("--threads must be from 1 to #{@max_threads}")

  @spec format!(OptionParser.parsed()) :: Report.format()
  defp format!(options) do
    name = Keyword.get(options, :format, "text")
    format = Arguments.choose!("--format", name, [:text, :short, :json, :github, :sarif])
    if format == :text and options[:output] == nil, do: Report.terminal_format(), else: format
  end

  @spec write!(String.t(), String.t() | nil) :: :ok
  defp write!(text, nil), do: Terminal.write(:standard_io, text)

  defp write!(text, path) do
    with :ok <- File.mkdir_p(Path.dirname(path)), :ok <- File.write(path, text) do
      :ok
    else
      {:error, reason} -> Error.abort_file("write", path, reason)
    end
  end
end
