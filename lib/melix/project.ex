defmodule Melix.Project do
  @moduledoc false
  # What a check needs to know of one Mix application.

  alias Melix.{Error, Settings}

  @manifest "compile.melix"

  @enforce_keys [:root, :ebins, :manifest, :settings]
  defstruct @enforce_keys ++ [source_paths: []]

  @type t :: %__MODULE__{
          root: String.t(),
          ebins: [String.t()],
          source_paths: [String.t()],
          manifest: String.t() | nil,
          settings: Settings.t()
        }

  @doc "The current application, or each application of the current umbrella."
  @spec all!() :: [t()]
  def all! do
    cond do
      Mix.Project.get() == nil -> Error.abort("no mix.exs here; run this inside a Mix project")
      Mix.Project.umbrella?() -> children!()
      true -> [current!()]
    end
  end

  @spec current!() :: t()
  def current! do
    %__MODULE__{
      root: File.cwd!(),
      ebins: [Path.expand(Mix.Project.compile_path())],
      source_paths: Enum.map(Mix.Project.config()[:elixirc_paths], &Path.expand/1),
      manifest: manifest(),
      settings: settings!()
    }
  end

  @doc "The current application. Where there is none, one with no modules, which uses the VM's."
  @spec loaded!() :: t()
  def loaded! do
    if Mix.Project.get() == nil or Mix.Project.umbrella?(),
      do: %{compiled!([]) | ebins: ["(in memory)"]},
      else: current!()
  end

  @doc "Modules compiled elsewhere, under the current project's settings."
  @spec compiled!([String.t()]) :: t()
  def compiled!(ebins) do
    has_build? = Mix.Project.get() != nil and not Mix.Project.umbrella?()

    %__MODULE__{
      root: File.cwd!(),
      ebins: Enum.map(ebins, &Path.expand/1),
      manifest: if(has_build?, do: manifest() <> ".ebin"),
      settings: settings!()
    }
  end

  @spec manifest() :: String.t()
  def manifest, do: Path.join(Mix.Project.manifest_path(), @manifest)

  @spec settings!() :: Settings.t()
  defp settings!, do: Settings.read!(Keyword.get(Mix.Project.config(), :melix, []))

  # The compiler runs inside each application and cannot see the umbrella's settings.
  @spec children!() :: [t()]
  defp children! do
    if Keyword.has_key?(Mix.Project.config(), :melix) do
      Error.abort(
        "the umbrella has melix: settings; move them to the mix.exs of each application"
      )
    end

    for {app, path} <- Enum.sort(Mix.Project.apps_paths() || %{}) do
      # Built from the umbrella, an application goes into the umbrella's build path.
      build = Path.join([Mix.Project.build_path(), "lib", Atom.to_string(app)])
      child = Mix.Project.in_project(app, path, fn _module -> current!() end)

      %{
        child
        | ebins: [Path.join(build, "ebin")],
          manifest: Path.join([build, ".mix", @manifest])
      }
    end
  end
end
