defmodule Melix.InMemory do
  @moduledoc """
  Checks modules that have no beam on disk: a notebook's cell, an editor's unsaved buffer, or what
  a macro writes in a test.
  """

  alias Melix.{Check, Diagnostic, Levels, Native, Project, Settings}
  alias Melix.Check.{Outcome, Pins, Request}
  alias Melix.Native.Loader

  @type option ::
          {:strict, boolean()}
          | {:level, Diagnostic.level()}
          | {:sources, %{optional(String.t()) => String.t()}}

  @doc """
  Checks the `{module, binary}` pairs that `Code.compile_string/2` returns.

      source = "defmodule Cart do @spec total() :: integer(); def total, do: :none end"
      modules = Code.compile_string(source, "cart.ex")

      {:ok, [%Melix.Diagnostic{code: "bad-return"}]} =
        Melix.InMemory.check(modules, sources: %{"cart.ex" => source})

  They count as modules of the current Mix project, and stand in for any of the same name. Its other
  modules, its dependencies and its settings are used, and its baseline is not. Without a project,
  the VM's code path is used. Nothing is cached or printed.

  The result is an error if any of them could not be checked. They need debug info, which `mix test`
  turns off unless the project has `test_elixirc_options: [debug_info: true]`.

  ## Options

    * `:sources` - the text of each file, by the name that it was compiled under. Findings then have
      exact spans, and ignore comments apply. By default the files are read from disk
    * `:strict` - checks each module as if it had `use Melix`
    * `:level` - `:bug`, `:drift` or `:risk`: returns that level and those before it. By default the
      project's setting, or else `:drift`
  """
  @spec check([{module(), binary()}], [option()]) ::
          {:ok, [Diagnostic.t()]} | {:error, String.t()}
  def check(modules, options \\ []) do
    options = Keyword.validate!(options, strict: false, sources: %{}, level: nil)
    level = options[:level]

    if level not in [nil | Levels.all()],
      do:
        raise(
          ArgumentError,
          "expected :level to be :bug, :drift or :risk, got: #{inspect(level)}"
        )

    # Versions of Elixir differ in whether they record the name as it was given.
    texts =
      for {file, text} <- Keyword.fetch!(options, :sources),
          name <- [file, Path.expand(file)],
          into: %{},
          do: {name, text}

    :ok = Mix.start()
    _build = Loader.load!()
    project = Project.loaded!()

    answer = ask(project, modules, texts, options[:strict] == true)

    if answer.problems == [] do
      %{report: report} = Outcome.new(answer, Pins.update(%{}, answer.files, texts))
      settings = Settings.with_level(project.settings, level)
      found = Settings.apply_severities(report.diagnostics, settings)
      {:ok, found |> Enum.filter(&Levels.shown?(&1, settings)) |> Diagnostic.sort()}
    else
      {:error, Enum.join(answer.problems, "\n")}
    end
  rescue
    error in Mix.Error -> {:error, error.message}
  end

  @spec ask(Project.t(), [{module(), binary()}], Melix.Source.texts(), boolean()) ::
          Check.Answer.t()
  defp ask(project, modules, texts, strict?) do
    request = Request.new(project, %Check{strict_ebins: if(strict?, do: project.ebins, else: [])})

    names =
      Enum.map(modules, fn {module, bytes} when is_binary(bytes) -> Atom.to_string(module) end)

    beams =
      for ebin <- project.ebins,
          {module, bytes} <- modules,
          do: {"#{ebin}/#{Atom.to_string(module)}.beam", bytes}

    %{request | only_modules: names}
    |> Native.check_in_memory(Request.signatures!(project), beams ++ Map.to_list(texts))
    |> Native.unwrap!()
  end
end
