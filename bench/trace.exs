# Holds what Melix says of a library against what the library does in its own tests:
#
#     MIX_ENV=test mix run bench/trace.exs record --to FILE --root DIR --ebin DIR [--ebin DIR]... TEST...
#     MIX_ENV=test mix run bench/trace.exs judge FILE...
#
# `record` runs the tests and stores each function's results and the lines that ran. The first --ebin
# holds the compiled library, and any others its dependencies. Each TEST is a file under --root. They
# are loaded in order, so test/test_helper.exs goes first. The tests run with your own permissions.
#
# `judge` needs those beams and the library's sources to be where they were. It lists each result that
# lies outside its function's bound, and each finding that calls code dead or failing though it ran. It
# exits with 1 if there is one, but not for a result that only the library's own specs exclude.
defmodule Bench.Trace do
  alias Melix.Test.Trace.{Judge, Recorder, Shape}

  @columns [
    name: "library",
    passed: "passing tests",
    functions: "functions that returned",
    bounded: "of them with a bound",
    results: "results",
    outside: "outside the bound",
    outside_specs: "outside only by a spec",
    lines: "lines that ran through",
    claims: "findings of dead or failing code",
    refuted: "refuted",
    undecided: "undecided"
  ]

  def run(["record" | arguments]) do
    switches = [to: :string, root: :string, ebin: :keep]
    {options, files} = OptionParser.parse!(arguments, strict: switches)
    ebins = Keyword.get_values(options, :ebin)
    if options[:to] == nil or ebins == [] or files == [], do: usage()

    case Recorder.record(options[:to], ebins, options[:root] || ".", files) do
      {:ok, _printed} -> print_recording(Recorder.read(options[:to]))
      {:error, printed} -> Mix.raise("the tests could not be run:\n#{printed}")
    end
  end

  def run(["judge" | [_ | _] = files]) do
    rows = Enum.map(files, &judge/1)
    IO.puts("\nElixir #{System.version()}, OTP #{System.otp_release()}\n")
    print_row(Keyword.values(@columns))
    print_row(Enum.map(@columns, fn _column -> "---" end))
    for row <- rows, do: print_row(for {key, _title} <- @columns, do: cell(row[key]))
    if Enum.any?(rows, &(&1.outside != [] or &1.refuted != [])), do: exit({:shutdown, 1})
  end

  def run(_arguments), do: usage()

  defp usage, do: Mix.raise("the top of bench/trace.exs says how to call it")

  defp print_recording(%{passed: passed, failed: failed, observations: observations}) do
    for name <- failed, do: IO.puts("failed, and left out: #{name}")
    IO.puts("#{passed} tests passed, and #{map_size(observations.results)} functions returned")
  end

  defp judge(file) do
    recording = Recorder.read(file)
    verdict = Judge.judge(recording)
    print_results("outside the bound", verdict.outside)
    print_results("outside only by a spec", verdict.outside_specs)
    print_findings("refuted", verdict.refuted)
    print_findings("undecided", verdict.undecided)

    Map.merge(verdict, %{
      name: file |> Path.basename() |> Path.rootname(),
      passed: recording.passed,
      lines: MapSet.size(recording.observations.ran_through)
    })
  end

  defp print_results(title, questions) do
    for {{module, name, arity}, shapes} <- Enum.group_by(questions, &elem(&1, 0), &elem(&1, 1)) do
      function = Exception.format_mfa(module, name, arity)
      IO.puts("#{title}: #{function}, #{length(shapes)} such as #{example(hd(shapes))}")
    end
  end

  defp example(shape),
    do: shape |> Shape.head() |> Macro.to_string() |> String.replace(~r/\s+/, " ")

  defp print_findings(title, findings) do
    for %{location: at} = finding <- findings,
        do: IO.puts("#{title}: #{at.file}:#{at.line}: #{finding.code}: #{finding.message}")
  end

  defp cell(list) when is_list(list), do: length(list)
  defp cell(value), do: value

  defp print_row(cells), do: IO.puts("| #{Enum.join(cells, " | ")} |")
end

Bench.Trace.run(System.argv())
