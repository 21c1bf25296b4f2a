defmodule Melix.Suggest do
  @moduledoc false
  # Finds the public functions that have no spec, and asks the checker for one for each.

  alias Melix.{Check, Native, Paths, Project}
  alias Melix.Check.Request
  alias Melix.Suggest.{Aliases, Edit, Freshness, Slots}

  @typep placed :: %{function: Native.unspecified(), slot: Slots.slot(), source: String.t()}

  @doc "An edit for each file that gains a spec, and why any file or module was left out."
  @spec edits([Project.t()], [String.t()]) :: {[Edit.t()], [String.t()]}
  def edits([], _paths), do: {[], []}

  def edits([first | _] = projects, paths) do
    # The applications of an umbrella call each other, so their specs are tried together.
    request = projects |> Enum.map(&Request.new(&1, %Check{})) |> Enum.reduce(&merge(&2, &1))
    signatures = Request.signatures!(first)
    {functions, problems} = Native.unwrap!(Native.unspecified(request))
    {placed, refusals} = functions |> wanted(projects, paths) |> place(projects)
    specs = Native.unwrap!(Native.suggest(request, signatures, Enum.map(placed, & &1.function)))
    found = for {one, spec} <- Enum.zip(placed, specs), spec != nil, do: {one, spec}
    by_file = Enum.group_by(found, fn {one, _spec} -> {one.function.file, one.source} end)
    {by_file |> Enum.sort() |> Enum.map(&edit/1), problems ++ refusals}
  end

  @spec merge(Request.t(), Request.t()) :: Request.t()
  defp merge(request, other) do
    %{
      request
      | directories: request.directories ++ other.directories,
        strict_paths: request.strict_paths ++ other.strict_paths,
        excluded_paths: request.excluded_paths ++ other.excluded_paths
    }
  end

  # A module that a dependency's macro defines may have its source in that dependency.
  @spec wanted([Native.unspecified()], [Project.t()], [String.t()]) :: [
          {String.t(), [Native.unspecified()]}
        ]
  defp wanted(functions, projects, paths) do
    own = projects |> Enum.flat_map(& &1.source_paths) |> Enum.flat_map(&Paths.spellings/1)
    named = Enum.flat_map(paths, &Paths.spellings/1)

    for {file, _functions} = group <- Enum.sort(Enum.group_by(functions, & &1.file)),
        Paths.under?(file, own) and (named == [] or Paths.under?(file, named)),
        do: group
  end

  @spec place([{String.t(), [Native.unspecified()]}], [Project.t()]) :: {[placed()], [String.t()]}
  defp place(files, projects) do
    builds = Enum.map(projects, &Freshness.of/1)
    results = for {file, functions} <- files, do: place_in(file, functions, builds)
    placed = for {:ok, placed} <- results, one <- placed, do: one
    {placed, for({:error, why} <- results, do: why)}
  end

  @spec place_in(String.t(), [Native.unspecified()], [Freshness.t()]) ::
          {:ok, [placed()]} | {:error, String.t()}
  defp place_in(file, functions, builds) do
    with {:ok, source} <- File.read(file),
         true <- Freshness.compiled?(builds, file, source),
         {:ok, slots} <- Slots.find(source) do
      by_slot = Enum.group_by(functions, &Map.get(slots, {&1.name, &1.arity, &1.line}))

      # One `def` in a `defimpl` for several types is several functions, which no one spec may fit.
      placed =
        for {slot, [function]} <- Enum.sort(by_slot),
            slot != nil,
            do: %{function: function, slot: slot, source: source}

      {:ok, placed}
    else
      _changed -> {:error, Edit.changed(file)}
    end
  end

  @spec edit({{String.t(), String.t()}, [{placed(), String.t()}]}) :: Edit.t()
  defp edit({{file, source}, found}) do
    specs =
      for {%{slot: slot, function: function}, spec} <- found,
          do: {slot, Aliases.shorten(spec, slot.aliases, function.module)}

    %Edit{file: file, source: source, specs: Enum.sort_by(specs, fn {slot, _} -> slot.line end)}
  end
end
