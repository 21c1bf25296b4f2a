defmodule Melix.Test.Compiled do
  @moduledoc "Compiles source text as Mix would, and takes the beams apart."

  import ExUnit.CaptureIO

  @options [debug_info: true, docs: true, ignore_module_conflict: true]

  defstruct [:beams, :output, :errors]

  @doc "Compiles each source as a file of its own, in parallel. Not for `async` tests."
  def compile(sources, directory, options \\ []) do
    files =
      for {source, index} <- Enum.with_index(List.wrap(sources)) do
        tap(Path.join(directory, "source_#{index}.ex"), &File.write!(&1, source))
      end

    {result, output} =
      with_io(:stderr, fn ->
        {result, printed} = with_io(fn -> run(files, directory, options ++ @options) end)
        IO.write(:stderr, printed)
        result
      end)

    case result do
      {:ok, modules, _warnings} ->
        beams = Map.new(modules, &{&1, File.read!(Path.join(directory, "#{&1}.beam"))})
        ExUnit.Callbacks.on_exit(fn -> Enum.each(modules, &Melix.Test.Beams.unload/1) end)
        %__MODULE__{beams: beams, output: output, errors: []}

      {:error, errors, _warnings} ->
        %__MODULE__{beams: %{}, output: output, errors: errors}
    end
  end

  @doc "A module's types, specs and callbacks, as other tools see them."
  def typespecs(%{beams: beams}, module) do
    beam = Map.fetch!(beams, module)
    {:ok, types} = Code.Typespec.fetch_types(beam)
    {:ok, specs} = Code.Typespec.fetch_specs(beam)
    {:ok, callbacks} = Code.Typespec.fetch_callbacks(beam)
    types = for {kind, type} <- types, do: {kind, Code.Typespec.type_to_quoted(type)}

    specs =
      for {kind, functions} <- [spec: specs, callback: callbacks],
          {{name, _arity}, clauses} <- functions,
          clause <- clauses,
          do: {kind, Code.Typespec.spec_to_quoted(name, clause)}

    Enum.sort(for {kind, quoted} <- types ++ specs, do: "@#{kind} #{one_line(quoted)}")
  end

  @doc "Each entry's text, by kind, name and arity."
  def docs(%{beams: beams}, module) do
    {:ok, {_, [{_, chunk}]}} = :beam_lib.chunks(Map.fetch!(beams, module), [~c"Docs"])
    {:docs_v1, _, _, _, moduledoc, _, entries} = :erlang.binary_to_term(chunk)
    Map.new([{:module, moduledoc} | for({key, _, _, doc, _} <- entries, do: {key, doc})])
  end

  @doc "The instructions of the module's own functions, without their lines."
  def code(%{beams: beams}, module) do
    {:beam_file, _, _, _, _, functions} = :beam_disasm.file(Map.fetch!(beams, module))

    for {:function, name, arity, _entry, code} <- functions, name != :__info__ do
      {name, arity, Enum.reject(code, &match?({:line, _}, &1))}
    end
  end

  defp run(files, directory, options) do
    previous = Code.compiler_options(options)

    try do
      Kernel.ParallelCompiler.compile_to_path(files, directory, return_diagnostics: true)
    after
      Code.compiler_options(previous)
    end
  end

  defp one_line(quoted) do
    quoted
    |> Macro.to_string()
    |> String.replace(~r/\s+/, " ")
    |> String.replace(["( ", " )"], &String.trim/1)
  end
end
