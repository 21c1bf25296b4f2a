defmodule Bench.Measure do
  @moduledoc "Times, in milliseconds, and their spelling."

  @dialyzer_seconds 900
  @no_times %{ms: nil, cpu_ms: nil}

  @doc "Each case's results. The cases take turns, so that a noisy moment costs them alike."
  def take_turns(rounds, cases, measure),
    do: 1..rounds |> Enum.map(fn _round -> Enum.map(cases, measure) end) |> Enum.zip_with(& &1)

  @doc "The median of each figure in these maps."
  def medians([first | _others] = results),
    do: Map.new(first, fn {name, _figure} -> {name, median(results, & &1[name])[name]} end)

  def median(items, size), do: items |> Enum.sort_by(size) |> Enum.at(div(length(items), 2))

  @doc "As `System.cmd/3`, with standard error in the output, and with the times that it took."
  def command(words, options \\ []) do
    script = ~S(LC_NUMERIC=C TIMEFORMAT=$'\n%3R %3U %3S'; time "$@")

    {output, status} =
      System.cmd("bash", ["-c", script, "bash" | words], [stderr_to_stdout: true] ++ options)

    [_line | seconds] = Regex.run(~r/(\S+) (\S+) (\S+)\n\z/, output)
    [real, user, system] = Enum.map(seconds, &(1000 * String.to_float(&1)))
    {output, status, %{ms: real, cpu_ms: user + system}}
  end

  def leave_dialyzer_out, do: Process.put(:dialyzer?, false)
  def dialyzer?, do: Process.get(:dialyzer?, true)

  @doc "The times of Dialyzer's analysis of these beams, with its table built."
  def analysis(beams, seconds \\ @dialyzer_seconds),
    do: if(dialyzer?(), do: dialyzer(Plt.analysis(beams), seconds), else: @no_times)

  @doc "The times of one run; `nil` if it has not ended within the limit."
  def dialyzer(arguments, seconds \\ @dialyzer_seconds) do
    case command(["timeout", "-s", "KILL", "#{seconds}", "dialyzer" | arguments]) do
      {_warnings, status, times} when status in [0, 2] -> times
      {_output, _killed, %{ms: ms}} when ms >= 1000 * seconds -> @no_times
      {output, _status, _times} -> Mix.raise("Dialyzer failed:\n" <> output)
    end
  end

  @doc "A row that compares Melix's time with Dialyzer's."
  def faster(name, ms, nil, _target), do: {name, spell(ms), spell(nil), "", ""}

  def faster(name, ms, dialyzer, target) do
    verdict = if target, do: judged("#{target}×", dialyzer >= target * ms), else: ""
    {name, spell(ms), spell(dialyzer), "#{times(dialyzer / max(ms, 1))} faster", verdict}
  end

  @doc "A figure of /proc/PID/status, such as `VmRSS`, in megabytes."
  def megabytes(status, field) do
    [_line, kilobytes] = Regex.run(~r/^#{field}:\s+(\d+) kB/m, status)
    round(String.to_integer(kilobytes) / 1024)
  end

  def spell(nil), do: "no figure"
  def spell(ms) when ms >= 1000, do: "#{Float.round(ms / 1000, 1)} s"
  def spell(ms) when ms >= 20, do: "#{round(ms)} ms"
  def spell(ms), do: "#{Float.round(ms / 1, 1)} ms"

  def times(ratio) when ratio >= 20, do: "#{round(ratio)}×"
  def times(ratio), do: "#{Float.round(ratio, 2)}×"

  def percent(part, whole), do: "#{Float.round(100 * part / whole, 1)}%"

  def judged(target, true), do: "#{target}: met"
  def judged(target, false), do: "#{target}: **missed**"

  def machine do
    model = Regex.run(~r/^model name\s*: (.*)$/m, File.read!("/proc/cpuinfo")) || ["unknown"]

    "#{List.last(model)}, #{System.schedulers_online()} cores; " <>
      "Elixir #{System.version()}, OTP #{System.otp_release()}"
  end
end
