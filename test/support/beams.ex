defmodule Melix.Test.Beams do
  @moduledoc false
  # A project without Mix, compiled and checked inside the test's own VM, which is much quicker.
  # A test that compiles here is not `async`, since it captures standard error.

  alias Melix.{Check, Project, Settings}
  alias Melix.Test.MixProject

  @spec new() :: Project.t()
  def new, do: project(MixProject.directory(), "ebin")

  @spec project(String.t(), String.t()) :: Project.t()
  def project(root, ebin) do
    File.mkdir_p!(Path.join(root, ebin))

    %Project{
      root: root,
      ebins: [Path.join(root, ebin)],
      manifest: Path.join(root, "manifest"),
      settings: %Settings{baseline: Path.join(root, ".melix-baseline")}
    }
  end

  @doc "Writes a source file and its beams, with the whole-second times that Mix gives them."
  @spec compile(Project.t(), String.t(), String.t()) :: Project.t()
  def compile(%Project{root: root} = project, name, source) do
    MixProject.write(root, %{name => source})

    {modules, _warnings} =
      ExUnit.CaptureIO.with_io(:stderr, fn -> Code.compile_file(Path.join(root, name)) end)

    for {module, bytes} <- modules do
      File.write!(beam(project, module), bytes)
      File.touch!(beam(project, module), 1_700_000_000)
      unload(module)
    end

    project
  end

  @doc "Takes a module that a test compiled out of the VM, with any old code of it."
  @spec unload(module()) :: boolean()
  def unload(module) do
    :code.purge(module)
    :code.delete(module)
    :code.purge(module)
  end

  @spec beam(Project.t(), module()) :: String.t()
  def beam(%Project{ebins: [ebin]}, module), do: Path.join(ebin, "#{module}.beam")

  @spec check(Project.t(), keyword()) :: Melix.Report.t()
  def check(project, options \\ []), do: Check.run(project, struct!(Check, options))

  @doc "Each finding's file name, line and code."
  @spec findings(Melix.Report.t()) :: [{String.t(), pos_integer(), String.t()}]
  def findings(report) do
    for %{location: at, code: code} <- report.diagnostics,
        do: {Path.basename(at.file), at.line, code}
  end
end
