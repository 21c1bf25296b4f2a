defmodule Mix.Tasks.Compile.Melix do
  @shortdoc "Checks the project with Melix after it compiles"

  @moduledoc """
  Checks the project with Melix each time it compiles. List it after the other compilers:

      def project do
        [compilers: Mix.compilers() ++ [:melix], ...]
      end

  Only the modules that an edit can affect are checked again. An error fails the build. A warning
  that the Elixir compiler gives too is left out; `mix melix.check` shows those too.

  The setting `level:` under `melix:` decides which findings are shown, and only those can fail
  the build. It is `:bug`, `:drift` (the default) or `:risk`.

  It does nothing when the project is compiled as a dependency. With `MIX_ENV=prod`, a machine that
  cannot build the checker gets a notice, and the build goes on.

  ## Command line options

    * `--warnings-as-errors` - fails the build on warnings too
    * `--force` - checks every module again
    * `--no-all-warnings` - prints warnings only for the modules that were checked in this run
    * `--no-melix` - skips the check
  """

  use Mix.Task.Compiler

  alias Melix.{Check, Diagnostic, Project, Report, Terminal}
  alias Melix.Compiler.{Editor, Protocols, Repeats}
  alias Melix.Native.Loader

  @recursive true

  # Loading code is half of a run that finds nothing changed, and is quicker in one batch.
  @needed [Check, Check.Causes, Check.CodePath, Check.Manifest, Check.Outcome, Check.Request] ++
            [Melix.Native, Melix.Native.Library, Loader, Melix.Native.Sources] ++
            [
              Check.Ignores,
              Melix.Baseline,
              Melix.Levels,
              Diagnostic,
              Project,
              Report,
              Melix.Settings
            ]

  @typep result :: {:ok | :noop | :error, [Editor.diagnostic()]}

  @impl true
  @spec run([String.t()]) :: result()
  def run(args) do
    if "--from-mix-deps-compile" in args or "--no-melix" in args or not checker?(),
      do: {:noop, []},
      else: check(args)
  rescue
    error in Mix.Error ->
      Protocols.keep_consolidated(args)

      # An editor wants the failure as a diagnostic; a shell wants the exit status.
      if "--return-errors" not in args, do: reraise(error, __STACKTRACE__)
      Mix.shell().error(error.message)
      {:error, [Editor.remark(:error, error.message)]}
  end

  @doc "The findings in the modules as they were last compiled. It prints nothing."
  if {:diagnostics, 0} in Mix.Task.Compiler.behaviour_info(:callbacks), do: @impl(true)
  @spec diagnostics() :: [Editor.diagnostic()]
  def diagnostics do
    checked_before? = not Mix.Project.umbrella?() and File.regular?(Project.manifest())
    if checked_before? and checker?(), do: for_editor(report(false)), else: []
  rescue
    error in Mix.Error -> [Editor.remark(:error, error.message)]
  end

  @impl true
  @spec manifests() :: [String.t()]
  def manifests, do: [Project.manifest()]

  @impl true
  @spec clean() :: :ok
  def clean, do: Enum.each(manifests(), &File.rm/1)

  # A release needs no Rust.
  @spec checker?() :: boolean()
  defp checker? do
    _loaded = :code.ensure_modules_loaded(@needed)
    is_binary(Loader.load!())
  rescue
    error in Mix.Error ->
      if Mix.env() != :prod, do: reraise(error, __STACKTRACE__)
      IO.puts(:stderr, "melix: not checked: " <> error.message)
      false
  end

  @spec check([String.t()]) :: result()
  defp check(args) do
    report = report("--force" in args)
    diagnostics = for_editor(report)
    errors? = Enum.any?(diagnostics, &(&1.severity == :error))
    fails_on_warnings? = not errors? and diagnostics != [] and warnings_as_errors?(args)
    brief? = "--no-all-warnings" in args and not fails_on_warnings?
    print(if brief?, do: without_earlier_warnings(report), else: report)

    if fails_on_warnings?,
      do: IO.puts(:stderr, "melix: the build fails, since warnings are treated as errors")

    cond do
      errors? or fails_on_warnings? ->
        Protocols.keep_consolidated(args)
        {:error, diagnostics}

      report.stats.checked > 0 ->
        {:ok, diagnostics}

      true ->
        {:noop, diagnostics}
    end
  end

  @spec report(boolean()) :: Report.t()
  defp report(force?) do
    case Check.run(Project.current!(), %Check{force?: force?}) do
      %Report{diagnostics: []} = report -> report
      report -> %{report | diagnostics: Repeats.reject(report.diagnostics)}
    end
  end

  @spec for_editor(Report.t()) :: [Editor.diagnostic()]
  defp for_editor(report) do
    Enum.map(report.diagnostics, &Editor.finding/1) ++
      Enum.map(report.problems, &Editor.remark(:warning, &1))
  end

  # An error stays, since it is why the build fails.
  @spec without_earlier_warnings(Report.t()) :: Report.t()
  defp without_earlier_warnings(report) do
    shown? = &(&1.severity == :error or &1.module in report.fresh_modules)
    report = %{report | diagnostics: Enum.filter(report.diagnostics, shown?)}
    if report.stats.checked == 0, do: %{report | notices: [], problems: []}, else: report
  end

  @spec print(Report.t()) :: :ok
  defp print(%Report{diagnostics: []} = report), do: Report.print_remarks(report)

  defp print(report) do
    Mix.shell().print_app()
    Terminal.write(:standard_error, Report.render(report, Report.terminal_format(), File.cwd!()))
    Report.print_remarks(report)
  end

  @spec warnings_as_errors?([String.t()]) :: boolean()
  defp warnings_as_errors?(args) do
    {options, _paths, _other} = OptionParser.parse(args, strict: [warnings_as_errors: :boolean])
    configured = Keyword.get(Mix.Project.config(), :elixirc_options, [])
    Keyword.get(options ++ configured, :warnings_as_errors) == true
  end
end
