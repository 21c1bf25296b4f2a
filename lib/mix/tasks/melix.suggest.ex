defmodule Mix.Tasks.Melix.Suggest do
  @shortdoc "Suggests specs for public functions that have none"

  @moduledoc """
  Prints a spec for each public function that has none, from what Melix infers.

      $ mix melix.suggest
      $ mix melix.suggest lib/my_app/accounts.ex --write

  With paths, only the functions under them get one. A spec that would say nothing is left out,
  and so is one that would draw a finding.

  ## Command line options

    * `--write` - inserts the specs and changes nothing else. A file that has changed since it
      was compiled is refused, and the exit status is then 2
    * `--no-compile` - takes the project as it was last compiled
  """

  use Mix.Task

  alias Melix.{Error, Project, Suggest, Terminal}
  alias Melix.CLI.{Arguments, Build, Output}
  alias Melix.Native.Loader
  alias Melix.Suggest.Edit

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    {options, paths} = Arguments.parse!(args, write: :boolean, no_compile: :boolean)
    Enum.each(paths, &exists!/1)
    {edits, refusals} = Output.to_stderr(options, &suggestions!(&1, paths))
    {done, failures} = if options[:write], do: write(edits), else: {edits, []}

    Terminal.write(:standard_io, Enum.map_join(done, &Edit.listing/1))
    Terminal.write(:standard_error, summary(done, options[:write] == true))

    case refusals ++ failures do
      [] -> :ok
      problems -> Error.abort(Enum.join(problems, "\n"))
    end
  end

  @spec exists!(String.t()) :: :ok
  defp exists!(path) do
    if File.exists?(path),
      do: :ok,
      else: Error.abort("#{path} does not exist; name a source file or directory of the project")
  end

  @spec suggestions!(OptionParser.parsed(), [String.t()]) :: {[Edit.t()], [String.t()]}
  defp suggestions!(options, paths) do
    _build = Loader.load!()
    projects = Project.all!()
    if options[:no_compile] != true, do: Build.compile!()

    if Enum.all?(Enum.flat_map(projects, & &1.ebins), &File.dir?/1),
      do: Suggest.edits(projects, paths),
      else: Error.abort("the project has not been compiled; leave out --no-compile")
  end

  @spec write([Edit.t()]) :: {[Edit.t()], [String.t()]}
  defp write(edits) do
    results = Enum.map(edits, &{&1, Edit.write(&1)})
    {for({edit, :ok} <- results, do: edit), for({_edit, {:error, why}} <- results, do: why)}
  end

  @spec summary([Edit.t()], boolean()) :: String.t()
  defp summary([], _written?), do: "No specs to add.\n"

  defp summary(edits, written?) do
    specs = edits |> Enum.flat_map(& &1.specs) |> length() |> count("spec")
    amount = "#{specs} in #{count(length(edits), "file")}"
    if written?, do: "Wrote #{amount}.\n", else: "#{amount}; --write inserts them.\n"
  end

  @spec count(non_neg_integer(), String.t()) :: String.t()
  defp count(1, noun), do: "1 #{noun}"
  defp count(number, noun), do: "#{number} #{noun}s"
end
