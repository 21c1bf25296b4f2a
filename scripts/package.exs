# See scripts/package.
defmodule Melix.Package do
  alias Melix.Error
  alias Melix.Native.{Builder, Library}

  @spec main([String.t()]) :: :ok
  def main([from, <<first, _rest::binary>> = directory | handed]) when first != ?- do
    directory = Path.expand(directory, from)
    empty!(directory)

    libraries =
      handed
      |> Map.new(&library!(&1, from))
      |> Map.put_new_lazy(Library.system(), &Builder.library!/0)

    for name <- Mix.Project.config()[:package][:files] -- ["prebuilt"] do
      File.mkdir_p!(Path.dirname(Path.join(directory, name)))
      File.cp_r!(name, Path.join(directory, name))
    end

    File.mkdir_p!(Path.join(directory, "prebuilt"))
    for {system, file} <- libraries, do: File.cp!(file, Library.packaged(directory, system))
    IO.puts("#{directory} has the checker for #{Enum.join(Map.keys(libraries), ", ")}")
  end

  def main(_arguments), do: Error.abort("usage: scripts/package DIR [TARGET=LIBRARY...]")

  @spec empty!(String.t()) :: :ok
  defp empty!(directory) do
    if File.ls(directory) in [{:ok, []}, {:error, :enoent}],
      do: :ok,
      else: Error.abort("#{directory} is in the way; name an empty directory, or a new one")
  end

  @spec library!(String.t(), String.t()) :: {String.t(), String.t()}
  defp library!(argument, from) do
    with [target, file] when target != "" <- String.split(argument, "=", parts: 2),
         file = Path.expand(file, from),
         true <- File.regular?(file) do
      {Library.system(target), file}
    else
      _other -> Error.abort("#{argument} is not TARGET=LIBRARY, with a library that exists")
    end
  end
end

Melix.Package.main(System.argv())
