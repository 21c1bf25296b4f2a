defmodule Bench.Faults.Library do
  @moduledoc "The installed Elixir's modules: read as functions, and written back with faults."

  @applications ~w(elixir eex ex_unit iex logger mix)

  def ebins, do: Enum.map(@applications, &Path.expand("../#{&1}/ebin", :code.lib_dir(:elixir)))

  def read do
    # Mix prunes the code path from Elixir 1.15, and specs are looked up along it.
    Enum.each(ebins() ++ Path.wildcard("#{:code.lib_dir()}/*/ebin"), &Code.append_path/1)

    for ebin <- ebins(), path <- Path.wildcard("#{ebin}/Elixir.*.beam") do
      {:ok, module, chunks} = :beam_lib.all_chunks(String.to_charlist(path))
      {info, declarations} = debug_info(chunks)
      %{module: module, path: path, chunks: chunks, functions: functions(info, declarations)}
    end
  end

  def without_specs(library) do
    for %{chunks: chunks} = module <- library do
      {info, declarations} = debug_info(chunks)
      kept = Enum.reject(declarations, &match?({:attribute, _, :spec, _}, &1))
      %{module | chunks: put_debug_info(chunks, info, kept)}
    end
  end

  @doc "Returns the directories that it wrote."
  def write(library, faults, directory) do
    by_module = Enum.group_by(faults, & &1.function.module)

    for %{module: module, path: path, chunks: chunks} <- library, uniq: true do
      target = Path.join([directory | Enum.take(Path.split(path), -3)])
      {:ok, beam} = :beam_lib.build_module(plant(chunks, Map.get(by_module, module, [])))
      File.mkdir_p!(Path.dirname(target))
      File.write!(target, beam)
      Path.dirname(target)
    end
  end

  defp debug_info(chunks) do
    {_, bytes} = List.keyfind(chunks, ~c"Dbgi", 0)

    {:debug_info_v1, :elixir_erl, {:elixir_v1, info, declarations}} =
      :erlang.binary_to_term(bytes)

    {info, declarations}
  end

  defp plant(chunks, []), do: chunks

  defp plant(chunks, faults) do
    {info, declarations} = debug_info(chunks)
    changed = Map.new(faults, &{{&1.function.name, &1.function.arity}, &1.clauses})

    definitions =
      for {key, kind, meta, clauses} <- info.definitions,
          do: {key, kind, meta, Map.get(changed, key, clauses)}

    put_debug_info(chunks, %{info | definitions: definitions}, declarations)
  end

  defp put_debug_info(chunks, info, declarations) do
    term = {:debug_info_v1, :elixir_erl, {:elixir_v1, info, declarations}}
    List.keyreplace(chunks, ~c"Dbgi", 0, {~c"Dbgi", :erlang.term_to_binary(term, [:compressed])})
  end

  defp functions(info, declarations) do
    spec_lines = for {:attribute, at, :spec, {key, _}} <- declarations, do: {key, line(at)}

    for {{name, arity} = key, kind, meta, clauses} <- Enum.sort(info.definitions) do
      {first, last} = Enum.min_max([meta[:line] || 0 | Enum.flat_map(clauses, &lines/1)])

      %{
        module: info.module,
        name: name,
        arity: arity,
        kind: kind,
        clauses: clauses,
        behaviours: behaviours(info),
        file: info.relative_file,
        lines: Enum.to_list(first..last) ++ for({^key, line} <- spec_lines, do: line)
      }
    end
  end

  defp behaviours(info), do: List.flatten(Keyword.get_values(info.attributes, :behaviour))

  defp lines({meta, _patterns, _guards, body}) do
    metas = for {_, meta, _} when is_list(meta) <- Macro.prewalker(body), do: meta
    for meta <- [meta | metas], line = meta[:line], line > 0, do: line
  end

  def line(line) when is_integer(line), do: line
  def line(annotation), do: :erl_anno.line(annotation)
end
