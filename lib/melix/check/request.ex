defmodule Melix.Check.Request do
  @moduledoc false
  # What the driver is asked: which beams to check, and where all other modules are.

  alias Melix.{Check, Error, Native, Project, Signatures}

  @type directory :: %{path: String.t(), checked: boolean(), strict: boolean()}

  @type t :: %{
          directories: [directory()],
          application_roots: [String.t()],
          strict_paths: [String.t()],
          excluded_paths: [String.t()],
          layout: %{root: String.t(), source_paths: [String.t()]},
          threads: pos_integer() | nil,
          coverage: boolean()
        }

  @spec new(Project.t(), Check.t()) :: t()
  def new(%Project{} = project, %Check{} = check) do
    roots = application_roots(project)

    directories =
      for path <- project.ebins ++ check.strict_ebins ++ other_code_paths(roots) do
        %{path: path, checked: path in project.ebins, strict: path in check.strict_ebins}
      end

    %{
      directories: directories,
      application_roots: roots,
      strict_paths: project.settings.strict_paths,
      excluded_paths: project.settings.exclude_paths,
      layout: %{root: project.root, source_paths: project.source_paths},
      threads: check.threads,
      coverage: check.coverage?
    }
  end

  @doc "Melix's own signatures, then the project's, which are laid over them."
  @spec signatures!(Project.t()) :: [Native.signature()]
  def signatures!(%Project{settings: settings}) do
    Signatures.bundled() ++ Enum.flat_map(settings.signatures, &read_signatures!/1)
  end

  @spec read_signatures!(String.t()) :: [Native.signature()]
  defp read_signatures!(path) do
    case Signatures.read(path) do
      {:ok, signatures} -> signatures
      {:error, message} -> Error.abort(message)
    end
  end

  # Mix prunes the code path, so Elixir's and OTP's applications are found by their directories.
  @spec application_roots(Project.t()) :: [String.t()]
  defp application_roots(project) do
    beside =
      for ebin <- project.ebins, root = root_of(ebin), Path.basename(root) == "lib", do: root

    build = if Mix.Project.get(), do: [Path.join(Mix.Project.build_path(), "lib")], else: []
    elixir = root_of(Application.app_dir(:elixir, "ebin"))
    Enum.uniq(beside ++ build ++ [elixir, List.to_string(:code.lib_dir())])
  end

  # A consolidated protocol has lost its declarations, and must not hide the real one.
  @spec other_code_paths([String.t()]) :: [String.t()]
  defp other_code_paths(roots) do
    prefixes = Enum.map(roots, &(&1 <> "/"))
    archives = Mix.path_for(:archives) <> "/"

    for entry <- :code.get_path(),
        path = List.to_string(entry),
        String.ends_with?(path, "/ebin"),
        not String.starts_with?(path, [archives | prefixes]),
        path = Path.expand(path),
        not String.starts_with?(path, prefixes),
        do: path
  end

  @spec root_of(String.t()) :: String.t()
  defp root_of(ebin), do: Path.expand("../..", ebin)
end
