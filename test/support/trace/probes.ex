defmodule Melix.Test.Trace.Probes do
  @moduledoc false
  # Asks Melix whether a function can give a result, through code that it checks like any other:
  #
  #     def probe(argument) do
  #       case Shop.price(argument) do
  #         {:ok, 12} -> :seen
  #         _ -> :other
  #       end
  #     end
  #
  # The result is outside the function's bound if Melix calls the first clause dead. A public
  # function is probed from another module, and a private one from its own.

  alias Melix.InMemory
  alias Melix.Test.Beams
  alias Melix.Test.Trace.{DebugInfo, Shape}

  @type question :: {mfa(), Shape.t()}

  # Probes lie beyond the end of any source file, so that no finding is pinned to real code. Each
  # has three lines of its own, since equal findings on one line would be reported once.
  @first_line 1_000_000

  @doc "The questions to which Melix answers no."
  @spec denied([{module(), binary()}], [question()]) :: [question()]
  def denied(library, questions) do
    probes =
      for {question, index} <- Enum.with_index(questions), do: {@first_line + 3 * index, question}

    by_module = Enum.group_by(probes, fn {_line, {{module, _, _}, _shape}} -> module end)

    modules =
      Enum.flat_map(library, fn {module, beam} ->
        with_probes(module, beam, Map.get(by_module, module, []))
      end)

    {:ok, findings} = InMemory.check(modules, level: :risk)
    codes = Enum.group_by(findings, & &1.location.line, & &1.code)

    for {line, question} <- probes,
        "unreachable-clause" in Map.get(codes, line + 1, []),
        do: question
  end

  defp with_probes(module, beam, []), do: [{module, beam}]

  defp with_probes(module, beam, probes) do
    kinds = DebugInfo.kinds(beam)

    {private, public} =
      Enum.split_with(probes, fn {_line, {{_, name, arity}, _}} ->
        kinds[{name, arity}] == :defp
      end)

    inside = Enum.map(private, &definition(&1, fn name -> name end))
    outside = Enum.map(public, &definition(&1, fn name -> {:., [], [module, name]} end))
    {caller, empty} = empty_module(Module.concat(module, MelixProbes))

    [
      {module, DebugInfo.add_definitions(beam, inside)},
      {caller, DebugInfo.add_definitions(empty, outside)}
    ]
  end

  defp empty_module(name) do
    {:module, ^name, beam, _} =
      Module.create(name, quote(do: @compile(:debug_info)), file: "probes.ex")

    Beams.unload(name)
    {name, beam}
  end

  defp definition({line, {{_module, name, arity}, shape}}, callee) do
    meta = [line: line]
    arguments = for index <- 1..arity//1, do: {:"argument#{index}", [version: index] ++ meta, nil}
    seen = {:->, [line: line + 1], [[Shape.head(shape)], :seen]}
    other = {:->, [line: line + 2], [[{:_, [], nil}], :other]}
    body = {:case, meta, [{callee.(name), meta, arguments}, [do: [seen, other]]]}
    {{:"probe_#{line}", arity}, :def, meta, [{meta, arguments, [], body}]}
  end
end
