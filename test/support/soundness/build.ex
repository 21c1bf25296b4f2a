defmodule Melix.Test.Soundness.Build do
  @moduledoc """
  Compiles a program into its directory. That takes most of a seed's time and does not involve the
  checker, so beams that an earlier run left there are used again.
  """

  alias Melix.Test.Beams

  @doc "Loads the program's modules, and gives their names."
  def load(project, source) do
    path = Path.join(project.root, "stamp")
    stamp = stamp(project, source)

    if File.read(path) == {:ok, stamp} do
      load_beams(project)
    else
      File.rm(path)
      tap(compile(project, source), fn _modules -> File.write!(path, stamp) end)
    end
  end

  # All that the beams depend on. They name their source by its path.
  defp stamp(project, source) do
    macros =
      for module <- Application.spec(:melix, :modules),
          module == Melix or String.starts_with?(inspect(module), "Melix.Syntax."),
          do: module.module_info(:md5)

    :erlang.md5([project.root, source, System.version(), System.otp_release() | macros])
  end

  defp compile(project, source) do
    Enum.each(beams(project), &File.rm!/1)
    path = Path.join(project.root, "program.ex")
    File.write!(path, source)
    {modules, _warnings} = ExUnit.CaptureIO.with_io(:stderr, fn -> Code.compile_file(path) end)

    for {module, bytes} <- modules do
      File.write!(Beams.beam(project, module), bytes)
      module
    end
  end

  defp load_beams(project) do
    code =
      for path <- beams(project),
          do: {String.to_atom(Path.basename(path, ".beam")), to_charlist(path), File.read!(path)}

    :ok = :code.atomic_load(code)
    Enum.map(code, &elem(&1, 0))
  end

  defp beams(%{ebins: [ebin]}), do: Enum.map(File.ls!(ebin), &Path.join(ebin, &1))
end
