defmodule Mix.Tasks.Compile.Melix do
  @shortdoc "Checks the project with Melix after it compiles"

  @moduledoc """
  Checks the project with Melix each time it compiles. List it after the other compilers:

      def project do
        [compilers: Mix.compilers() ++ [:melix], ...]
      end

  Only the modules that an edit can affect are checked again. An error fails the build. A warning
  that the Elixir compiler gives too is left out; `mix melix.check` shows everything.

  It does nothing when the project is compiled as a dependency. With `MIX_ENV=prod`, a machine that
  cannot build the checker gets a notice, and the build goes on.

  ## Command line options

    * `--warnings-as-errors` - fails the build on warnings too
    * `--force` - checks every module again
    * `--no-melix` - skips the check
  """

  use Mix.Task.Compiler

  alias Melix.{Check, Project, Report}
  alias Melix.Compiler.{Editor, Repeats}
  alias Melix.Native.Loader

  @recursive true

  # Loading code is a third of a run that finds nothing changed, and one batch halves it.
  @needed [Check, Check.Ignores, Check.Manifest, Check.Pins, Check.Request, Loader, Project] ++
            [Melix.Baseline, Melix.Diagnostic, Melix.Native, Melix.Native.Builder] ++
            [Melix.Native.Sources, Melix.Settings, Melix.Signatures, Report]

  @typep result :: {:ok | :noop | :error, [Editor.diagnostic()]}

  @impl true
  @spec run([String.t()]) :: result()
  def run(args) do
    if "--from-mix-deps-compile" in args or "--no-melix" in args or not checker?(),
      do: {:noop, []},
      else: check(args)
  rescue
    error in Mix.Error ->
      # An editor wants the failure as a diagnostic; a shell wants the exit status.
      if "--return-errors" not in args, do: reraise(error, __STACKTRACE__)
      Mix.shell().error(error.message)
      {:error, [Editor.remark(:error, error.message)]}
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
    report = Check.run(Project.current!(), %Check{force?: "--force" in args})
    report = %{report | diagnostics: new_findings(report)}
    print(report)

    diagnostics =
      Enum.map(report.diagnostics, &Editor.finding/1) ++
        Enum.map(report.problems, &Editor.remark(:warning, &1))

    cond do
      Enum.any?(diagnostics, &(&1.severity == :error)) -> {:error, diagnostics}
      diagnostics != [] and warnings_as_errors?(args) -> fail_on_warnings(diagnostics)
      report.stats.checked > 0 -> {:ok, diagnostics}
      true -> {:noop, diagnostics}
    end
  end

  @spec new_findings(Report.t()) :: [Melix.Diagnostic.t()]
  defp new_findings(%Report{diagnostics: []}), do: []
  defp new_findings(%Report{diagnostics: diagnostics}), do: Repeats.reject(diagnostics)

  @spec print(Report.t()) :: :ok
  defp print(%Report{diagnostics: []} = report), do: Report.print_remarks(report)

  defp print(report) do
    Mix.shell().print_app()
    IO.write(:stderr, Report.render(report, Report.terminal_format(), File.cwd!()))
    Report.print_remarks(report)
  end

  @spec warnings_as_errors?([String.t()]) :: boolean()
  defp warnings_as_errors?(args) do
    {options, _paths, _other} = OptionParser.parse(args, strict: [warnings_as_errors: :boolean])
    configured = Keyword.get(Mix.Project.config(), :elixirc_options, [])
    Keyword.get(options ++ configured, :warnings_as_errors) == true
  end

  @spec fail_on_warnings([Editor.diagnostic()]) :: result()
  defp fail_on_warnings(diagnostics) do
    IO.puts(:stderr, "melix: the build fails, since warnings are treated as errors")
    {:error, diagnostics}
  end
end
