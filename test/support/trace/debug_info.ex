defmodule Melix.Test.Trace.DebugInfo do
  @moduledoc false
  # Changes what Melix reads of a beam. Its instructions stay as they were, so this is much quicker
  # than compiling, and the result is fit only for checking.

  @spec add_definitions(binary(), [tuple()]) :: binary()
  def add_definitions(beam, definitions) do
    update(beam, fn info, declarations ->
      {%{info | definitions: info.definitions ++ definitions}, declarations}
    end)
  end

  @spec remove_specs(binary()) :: binary()
  def remove_specs(beam) do
    update(beam, fn info, declarations ->
      {info, Enum.reject(declarations, &match?({:attribute, _, :spec, _}, &1))}
    end)
  end

  @doc "Whether each function that the source defines is a `:def` or a `:defp`."
  @spec kinds(binary()) :: %{{atom(), arity()} => atom()}
  def kinds(beam) do
    {_chunks, info, _declarations} = read(beam)
    Map.new(info.definitions, fn {function, kind, _meta, _clauses} -> {function, kind} end)
  end

  defp update(beam, change) do
    {chunks, info, declarations} = read(beam)
    {info, declarations} = change.(info, declarations)

    bytes =
      :erlang.term_to_binary({:debug_info_v1, :elixir_erl, {:elixir_v1, info, declarations}})

    {:ok, beam} = :beam_lib.build_module(List.keyreplace(chunks, ~c"Dbgi", 0, {~c"Dbgi", bytes}))
    beam
  end

  defp read(beam) do
    {:ok, _module, chunks} = :beam_lib.all_chunks(beam)
    {_name, bytes} = List.keyfind(chunks, ~c"Dbgi", 0)

    {:debug_info_v1, :elixir_erl, {:elixir_v1, info, declarations}} =
      :erlang.binary_to_term(bytes)

    {chunks, info, declarations}
  end
end
