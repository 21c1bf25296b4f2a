defmodule Melix.Test.Fuzzing do
  @moduledoc """
  Fuzzes the checker with beams whose code and declarations have been spliced.

  A part is replaced by another of its kind, so the beam can still be read, and the checker meets
  programs that no compiler would let through. A round depends on its number and the sources alone.
  It captures standard error, so a test that uses it is not `async`.
  """

  alias Melix.{Check, Native}
  alias Melix.Check.Request
  alias Melix.Test.Beams
  alias Melix.Test.Fuzzing.Splicing

  @chunks [~c"Dbgi", ~c"Attr"]
  @patience :timer.seconds(60)

  @doc "Compiles each source file as a project of its own."
  def corpus(files, directory) do
    for {file, number} <- Enum.with_index(files) do
      project = Beams.project(Path.join(directory, "#{number}"), "ebin")
      Beams.compile(project, Path.basename(file), File.read!(file))
      beams = for path <- Enum.sort(Path.wildcard("#{hd(project.ebins)}/*.beam")), do: beam(path)
      parts = Splicing.parts(Enum.map(beams, & &1.terms))
      %{project: project, beams: beams, parts: parts, signatures: Request.signatures!(project)}
    end
  end

  @doc """
  Splices one module, checks its project, and shows the module. The outcome is:

    * `:checked`, or `:limited` if a step limit ended some of it
    * `:unread` if a part of the beam was refused before it reached the checker
    * `{:failed, reason}` after a panic or a hang
  """
  def round(corpus, number) do
    :rand.seed(:exsss, number)
    source = Enum.random(corpus)
    beam = Enum.random(source.beams)
    donors = [source.parts, source.parts, Enum.random(corpus).parts]

    terms =
      Enum.reduce(1..Enum.random(1..6), beam.terms, fn _, terms ->
        Splicing.splice(terms, Enum.random(donors))
      end)

    check = %Check{threads: 1, strict_ebins: Enum.random([[], source.project.ebins])}
    write(beam, terms)
    task = Task.async(fn -> outcome(source, beam.module, check) end)
    answer = Task.yield(task, @patience)
    write(beam, beam.terms)
    with {:ok, outcome} <- answer || {:failed, "no answer in #{@patience} ms"}, do: outcome
  end

  defp beam(path) do
    {:ok, module, chunks} = :beam_lib.all_chunks(String.to_charlist(path))

    terms =
      for name <- @chunks, do: :erlang.binary_to_term(elem(List.keyfind(chunks, name, 0), 1))

    %{
      path: path,
      module: module,
      terms: terms,
      others: Enum.reject(chunks, &(elem(&1, 0) in @chunks))
    }
  end

  defp write(beam, terms) do
    chunks = Enum.zip(@chunks, Enum.map(terms, &:erlang.term_to_binary/1))
    {:ok, bytes} = :beam_lib.build_module(beam.others ++ chunks)
    File.write!(beam.path, bytes)
  end

  defp outcome(%{project: project, signatures: signatures}, module, check) do
    request = Request.new(project, check)
    answer = request |> Native.check(signatures, "") |> Native.unwrap!() |> elem(0)

    shown =
      for as_1ml? <- [false, true], do: Native.show(request, signatures, "#{module}", as_1ml?)

    errors = for {:error, message} <- shown, do: message
    codes = for file <- answer.files, diagnostic <- file.diagnostics, do: diagnostic.code

    cond do
      reason = Enum.find(answer.problems ++ errors, &panic?/1) ->
        {:failed, reason}

      answer.problems != [] ->
        :unread

      "too-complex" in codes or
          inspect(shown, printable_limit: :infinity) =~ "too complex to show" ->
        :limited

      true ->
        :checked
    end
  end

  # Debug info that no compiler writes is reported as Melix's fault too.
  defp panic?(problem), do: problem =~ "a fault in Melix" and not (problem =~ "its debug info")
end
