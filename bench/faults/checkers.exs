defmodule Bench.Faults.Checkers do
  @moduledoc "Runs Melix and Dialyzer. A warning is `{place, details}`."

  alias Bench.Faults.Library

  @compile {:no_warn_undefined, :dialyzer}

  def titles,
    do: [melix: "Melix", dialyzer: "Dialyzer", missing_return: "with `-Wmissing_return`"]

  def prepare(dialyzer?, plt) do
    Melix.Native.Loader.load!()
    if dialyzer?, do: [:melix, {:dialyzer, plt!(plt)}], else: [:melix]
  end

  @doc "A map from each checker to its warnings."
  def run(checkers, ebins), do: checkers |> Enum.flat_map(&warnings(&1, ebins)) |> Map.new()

  @doc "The checkers with any warning in the function."
  def finders(warnings, function) do
    places = [
      {inspect(function.module), "#{function.name}/#{function.arity}"}
      | Enum.map(function.lines, &{function.file, &1})
    ]

    for {checker, found} <- warnings, Enum.any?(found, &(elem(&1, 0) in places)), do: checker
  end

  defp warnings(:melix, ebins) do
    project = %{Melix.Project.compiled!(ebins) | manifest: nil}

    %{problems: [], stats: %{skipped: 0}} =
      report = Melix.Check.run(project, %Melix.Check{merges_causes?: false})

    [melix: for(it <- report.diagnostics, do: {{it.module, it.function}, {it.code, it.message}})]
  end

  defp warnings({:dialyzer, plt}, ebins) do
    options = [init_plt: plt, check_plt: false, warnings: [:missing_return]]

    all =
      for {tag, {file, at}, message} <- :dialyzer.run([files_rec: charlists(ebins)] ++ options),
          tag != :warn_unknown,
          do: {{to_string(file), Library.line(at)}, message}

    [dialyzer: Enum.reject(all, &match?({_, {:missing_range, _}}, &1)), missing_return: all]
  end

  defp plt!(path) do
    Enum.each(~w(dialyzer syntax_tools compiler erts), &Code.append_path(Plt.ebin(&1)))
    String.to_charlist(path || Plt.path!())
  end

  defp charlists(paths), do: Enum.map(paths, &String.to_charlist/1)
end
