# What `use Melix` in every module adds to a full build:
#
#     mix run bench/use_melix.exs [MODULES] [ROUNDS]
#
# Every function has a spec, which is the worst case. Each figure is the best of its rounds.
defmodule Bench.UseMelix do
  def run(modules, rounds) do
    Code.compiler_options(ignore_module_conflict: true, debug_info: true, docs: true)
    directory = Path.join(System.tmp_dir!(), "melix-bench-#{System.pid()}")
    sources = for use <- ["", "use Melix"], do: write(directory, modules, use)
    times = for _round <- 1..rounds, do: Enum.map(sources, &cpu_ms(&1, directory))
    File.rm_rf!(directory)

    [plain, strict] = Enum.zip_with(times, &Enum.min/1)
    added = Float.round(100 * (strict - plain) / plain, 1)
    IO.puts("#{modules} modules: #{plain} ms plain, #{strict} ms with use Melix (#{added}%)")
  end

  defp cpu_ms(files, directory) do
    :erlang.statistics(:runtime)

    {:ok, _, _} =
      Kernel.ParallelCompiler.compile_to_path(files, directory, return_diagnostics: true)

    elem(:erlang.statistics(:runtime), 1)
  end

  defp write(directory, modules, use) do
    File.mkdir_p!(directory)

    for index <- 1..modules do
      path = Path.join(directory, "#{byte_size(use)}_#{index}.ex")
      File.write!(path, source(index, use))
      path
    end
  end

  defp source(index, use) do
    """
    defmodule Bench.Module#{index} do
      #{use}
      @moduledoc "Generated."
      defstruct [:name, items: []]
      @type t :: %__MODULE__{name: String.t(), items: [item]}
      @type item :: {:item, atom(), non_neg_integer()}
      #{Enum.map_join(1..15, &function/1)}
    end
    """
  end

  defp function(index) do
    """
    @doc "Finds an item."
    @spec find#{index}(t, atom()) :: {:ok, item} | {:error, String.t()}
    def find#{index}(%__MODULE__{} = shelf, key) do
      case Enum.find(shelf.items, &match?({:item, ^key, _}, &1)) do
        nil -> {:error, "no " <> Atom.to_string(key) <> " in " <> shelf.name}
        {:item, _, count} -> {:ok, {:item, key, count + #{index}}}
      end
    end
    """
  end
end

given = Enum.map(System.argv(), &String.to_integer/1)
Bench.UseMelix.run(Enum.at(given, 0, 100), Enum.at(given, 1, 5))
