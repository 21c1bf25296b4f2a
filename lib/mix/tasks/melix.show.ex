defmodule Mix.Tasks.Melix.Show do
  @shortdoc "Prints a module's signature as Melix sees it"

  @moduledoc """
  Prints the signature of a module or a behaviour as Melix sees it.

      $ mix melix.show MyApp.Stack
      $ mix melix.show :gen_statem
      $ mix melix.show MyApp.Stack --as 1ml

  The module may be the project's, a dependency's, Elixir's or OTP's.

  ## Command line options

    * `--as NOTATION` - `melix` (the default), or `1ml` for its translation to 1ML
    * `--no-compile` - shows the module as it was last compiled
  """

  use Mix.Task

  alias Melix.{Check, Error, Native, Project, Terminal}
  alias Melix.Check.Request
  alias Melix.CLI.{Arguments, Build, Output}
  alias Melix.Native.Loader

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    {options, names} = Arguments.parse!(args, as: :string, no_compile: :boolean)
    notation = Arguments.choose!("--as", Keyword.get(options, :as, "melix"), [:melix, :"1ml"])
    if names == [], do: Error.abort("name a module, as in `mix melix.show GenServer`")

    projects = Output.to_stderr(options, &projects!/1)
    text = Enum.map_join(names, "\n\n", &show!(&1, projects, notation == :"1ml"))
    Terminal.write(:standard_io, text <> "\n")
  end

  @spec projects!(OptionParser.parsed()) :: [Project.t()]
  defp projects!(options) do
    _build = Loader.load!()
    projects = Project.all!()
    if options[:no_compile] != true, do: Build.compile!()
    projects
  end

  @spec show!(String.t(), [Project.t()], boolean()) :: String.t()
  defp show!(name, projects, as_1ml?) do
    module = beam_name(name)

    # In an umbrella, a module is shown under the settings of its own application.
    owns? = fn project -> Enum.any?(project.ebins, &File.exists?("#{&1}/#{module}.beam")) end
    project = Enum.find(projects, owns?) || List.first(projects) || absent(name)
    request = Request.new(project, %Check{})

    case Native.unwrap!(Native.show(request, Request.signatures!(project), module, as_1ml?)) do
      nil -> absent(name)
      text -> String.trim_trailing(text)
    end
  end

  @spec beam_name(String.t()) :: String.t()
  defp beam_name(":" <> erlang), do: erlang
  defp beam_name("Elixir." <> _rest = name), do: name
  defp beam_name(<<first, _rest::binary>> = name) when first in ?A..?Z, do: "Elixir." <> name
  defp beam_name(erlang), do: erlang

  @spec absent(String.t()) :: no_return()
  defp absent(name) do
    Error.abort(
      "there is no module #{name} in the project or its dependencies; give its full name"
    )
  end
end
