defmodule Melix.Check.CodePath do
  @moduledoc false
  # Where the modules that a project uses are, in the order in which the VM would look.
  #
  # The VM's own path will not do. Mix prunes it, and an editor's still has what was removed. Nor
  # will the build directory, where Mix leaves dependencies that the project no longer has.

  alias Melix.Project

  @type entry :: %{path: String.t(), has_applications: boolean()}

  @spec entries(Project.t()) :: [entry()]
  def entries(%Project{} = project) do
    loaded = Enum.map(:code.get_path(), &List.to_string/1)
    {build, built} = build(project, loaded)

    beside =
      for ebin <- project.ebins -- built,
          root = root_of(ebin),
          Path.basename(root) == "lib",
          do: root

    elixir = root_of(Application.app_dir(:elixir, "ebin"))
    installed = [elixir | erl_libs()] ++ [List.to_string(:code.lib_dir())]
    added = outside(loaded, [Mix.path_for(:archives) | build ++ beside ++ installed])

    Enum.uniq(entries(beside, true) ++ entries(built ++ added, false) ++ entries(installed, true))
  end

  @spec entries([String.t()], boolean()) :: [entry()]
  defp entries(paths, has_applications),
    do: Enum.map(paths, &%{path: &1, has_applications: has_applications})

  # The directory of the current project's applications, and those of them that it still has.
  @spec build(Project.t(), [String.t()]) :: {[String.t()], [String.t()]}
  defp build(project, loaded) do
    if Mix.Project.get() do
      config = Mix.Project.config()
      root = Path.join(Mix.Project.build_path(config), "lib")
      applications = List.wrap(config[:app]) ++ Mix.Project.deps_apps()
      names = Enum.map(applications, &to_string/1) ++ siblings(project, config)
      ebins = Enum.map(names, &"#{root}/#{&1}/ebin")
      {[root], Enum.uniq(Enum.filter(loaded, &(&1 in ebins)) ++ ebins)}
    else
      {[], []}
    end
  end

  # An umbrella's applications see each other, even where they do not say so.
  @spec siblings(Project.t(), keyword()) :: [String.t()]
  defp siblings(project, config) do
    apps = Path.dirname(project.root)

    with true <- config[:build_path] != nil and File.regular?(Path.expand("../mix.exs", apps)),
         {:ok, names} <- File.ls(apps) do
      names |> Enum.filter(&File.regular?("#{apps}/#{&1}/mix.exs")) |> Enum.sort()
    else
      _no_umbrella -> []
    end
  end

  @spec erl_libs() :: [String.t()]
  defp erl_libs do
    separator = if match?({:win32, _name}, :os.type()), do: ";", else: ":"
    directories = String.split(System.get_env("ERL_LIBS", ""), separator, trim: true)
    Enum.map(directories, &Path.expand/1)
  end

  # Only an `ebin` counts: a consolidated protocol has lost its declarations, and must not hide the
  # real one.
  @spec outside([String.t()], [String.t()]) :: [String.t()]
  defp outside(loaded, roots) do
    prefixes = Enum.map(roots, &(&1 <> "/"))
    outside? = &(String.ends_with?(&1, "/ebin") and not String.starts_with?(&1, prefixes))
    loaded |> Enum.filter(outside?) |> Enum.map(&Path.expand/1) |> Enum.filter(outside?)
  end

  @spec root_of(String.t()) :: String.t()
  defp root_of(ebin), do: Path.expand("../..", ebin)
end
