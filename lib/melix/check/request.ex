defmodule Melix.Check.Request do
  @moduledoc false
  # What the driver is asked: which beams to check, and where all other modules are.

  alias Melix.{Check, Error, Native, Project, Signatures}
  alias Melix.Check.CodePath

  @type directory :: %{path: String.t(), checked: boolean(), strict: boolean()}

  @type t :: %{
          directories: [directory()],
          code_path: [CodePath.entry()],
          strict_paths: [String.t()],
          excluded_paths: [String.t()],
          layout: %{root: String.t(), source_paths: [String.t()]},
          threads: pos_integer() | nil,
          only_modules: [String.t()] | nil,
          coverage: boolean(),
          keeps_suppressed: boolean(),
          notes_absent_modules: boolean()
        }

  @spec new(Project.t(), Check.t()) :: t()
  def new(%Project{} = project, %Check{} = check) do
    directories =
      for path <- project.ebins ++ check.strict_ebins do
        %{path: path, checked: path in project.ebins, strict: path in check.strict_ebins}
      end

    %{
      directories: directories,
      code_path: CodePath.entries(project),
      strict_paths: project.settings.strict_paths,
      excluded_paths: project.settings.exclude_paths,
      layout: %{root: project.root, source_paths: project.source_paths},
      threads: check.threads,
      only_modules: nil,
      coverage: check.coverage?,
      keeps_suppressed: check.shows_suppressed?,
      notes_absent_modules: check.notes_absent_modules?
    }
  end

  @doc "Melix's own signatures, then the project's, which are laid over them."
  @spec signatures!(Project.t()) :: [Native.signature()]
  def signatures!(%Project{} = project),
    do: Signatures.bundled() ++ elem(own_signatures!(project), 0)

  @doc "Those of the project's signature files, and the notices about these."
  @spec own_signatures!(Project.t()) :: {[Native.signature()], [String.t()]}
  def own_signatures!(%Project{settings: settings}) do
    files = Enum.map(settings.signatures, &{&1, read_signatures!(&1)})
    notices = for {path, []} <- files, do: no_module(path)
    {Enum.flat_map(files, &elem(&1, 1)), notices}
  end

  @spec read_signatures!(String.t()) :: [Native.signature()]
  defp read_signatures!(path) do
    case Signatures.read(path) do
      {:ok, signatures} -> signatures
      {:error, message} -> Error.abort(message)
    end
  end

  @spec no_module(String.t()) :: String.t()
  defp no_module(path) do
    "the signature file #{Path.relative_to_cwd(path)} describes no module; give it a " <>
      "`defmodule`, and end its lines with LF or CRLF"
  end
end
