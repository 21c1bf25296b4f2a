defmodule Bench.Hook do
  @moduledoc "What Melix adds to `mix compile`."

  import Bench.Measure
  import Bench.Workspace

  alias Bench.Generated

  def application(root, rounds) do
    root = Path.expand(root)
    mix(root, ["compile"])
    name = Path.basename(root)
    idle = medians(for _round <- 1..(3 * rounds), do: compile(root))
    {edited, dialyzer} = editing(root, &after_edits(root, &1, rounds))

    [
      share("#{name}, one body edited", edited, 10),
      faster("the same, against Dialyzer's incremental mode", edited.hook, dialyzer, 30),
      share("#{name}, nothing changed", idle, 5)
    ]
  end

  def generated(rounds) do
    root = project("generated", Generated.files(1000, :strict))
    build = compile(root)
    idle = medians(for _round <- 1..(3 * rounds), do: compile(root))

    rechecked = fn name, {old, new}, expected ->
      edit(root, Generated.file(50, 5), old, new)
      %{ms: ms, checked: checked} = stats(root, [])
      {name, spell(ms), "", "#{checked} checked again", judged(expected, checked == expected)}
    end

    [
      share("1,000 generated modules, a full build", build, 3),
      share("the same, nothing changed", idle, 5),
      rechecked.("the same, one body edited", {"count < 10", "count < 11"}, 1),
      rechecked.("a spec that no other module uses", {"(t) :: integer()", "(t) :: number()"}, 1),
      rechecked.("a spec that one other module uses", {"find(t, atom())", "find(t, term())"}, 2)
    ]
  end

  def syntax(rounds) do
    roots = for style <- [:plain, :strict], do: project("#{style}", Generated.files(200, style))
    build = &elem(timed_mix(&1, ~w(compile --force --no-melix)), 1)
    [plain, strict] = Enum.map(take_turns(rounds, roots, build), &medians/1)
    [share("`use Melix` in 200 modules", %{hook: strict.ms - plain.ms, rest: plain.ms}, 10)]
  end

  defp share(name, %{hook: hook, rest: rest}, target) do
    {"#{name} (#{spell(rest)} without Melix)", spell(hook), "", "adds #{percent(hook, rest)}",
     judged("#{target}%", 100 * hook <= target * rest)}
  end

  # Mix times each task. The difference of two commands would be mostly noise.
  defp compile(root) do
    {output, %{ms: whole}} = timed_mix(root, ["compile"], env: [{"MIX_DEBUG", "1"}])

    case Regex.scan(~r/Ran mix compile.melix in (\d+)ms/, output) do
      [] ->
        Mix.raise("#{root} does not have the :melix compiler")

      runs ->
        hook = Enum.sum(for [_line, ms] <- runs, do: String.to_integer(ms))
        %{hook: hook, rest: whole - hook}
    end
  end

  # Gives `work` a function that changes one body in the project's median module, by size.
  defp editing(root, work) do
    files = "#{root}/lib/**/*.ex" |> Path.wildcard() |> Enum.map(&{File.read!(&1), &1})
    modules = for {text, _path} = file <- files, text =~ ~r/\Adefmodule .*\nend\n\z/s, do: file
    {text, path} = median(modules, &byte_size(elem(&1, 0)))

    edit = fn number ->
      Process.sleep(1100)
      added = "\n  def edited(count), do: count + #{number}\nend\n"
      File.write!(path, String.replace_suffix(text, "end\n", added))
    end

    try do
      work.(edit)
    after
      File.write!(path, text)
    end
  end

  defp after_edits(root, edit, rounds) do
    [_added | edited] =
      for number <- 0..rounds do
        edit.(number)
        compile(root)
      end

    {medians(edited), incremental_dialyzer(root, fn -> edit.(rounds + 1) && compile(root) end)}
  end

  # Dialyzer has had this mode since OTP 26.
  defp incremental_dialyzer(root, change) do
    if dialyzer?() and String.to_integer(System.otp_release()) >= 26 do
      [own | _dependencies] = ebins = ebins(root)
      arguments = Plt.incremental_analysis(own, ebins, "#{Path.basename(root)}.iplt")
      dialyzer(arguments, 3600)
      change.()
      dialyzer(arguments).ms
    end
  end

  # The project's own, then its dependencies'.
  defp ebins(root) do
    listing = "Enum.each([Mix.Project.compile_path() | :code.get_path()], &IO.puts/1)"
    lines = root |> mix(~w(run --no-start -e) ++ [listing]) |> String.split("\n")
    elixir = Path.expand("..", Application.app_dir(:elixir))
    installed = [elixir, "#{:code.lib_dir()}", Mix.path_for(:archives)]

    for line <- lines,
        line =~ ~r"^/.*/ebin$",
        not String.starts_with?(Path.expand(line), installed),
        uniq: true,
        do: line
  end
end
