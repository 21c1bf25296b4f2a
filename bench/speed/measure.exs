defmodule Bench.Measure do
  @moduledoc "Times, in milliseconds, and their spelling."

  @dialyzer_seconds 300

  def time(work), do: elem(:timer.tc(work), 0) / 1000

  @doc "The median of each measurement. They take turns, so that a noisy moment costs them alike."
  def medians(rounds, measurements) do
    1..rounds
    |> Enum.map(fn _round -> Enum.map(measurements, & &1.()) end)
    |> Enum.zip_with(&(&1 |> Enum.sort() |> Enum.at(div(rounds, 2))))
  end

  @doc "One run with its table already built; `nil` if it has not ended within the limit."
  def dialyzer(beams, seconds \\ @dialyzer_seconds) do
    arguments = ["-s", "KILL", "#{seconds}", "dialyzer" | Plt.analysis(beams)]

    case :timer.tc(fn -> System.cmd("timeout", arguments, stderr_to_stdout: true) end) do
      {microseconds, {_warnings, status}} when status in [0, 2] -> microseconds / 1000
      {microseconds, _killed} when microseconds >= seconds * 1_000_000 -> nil
      {_microseconds, {output, _status}} -> Mix.raise("Dialyzer failed:\n" <> output)
    end
  end

  @doc "A figure of /proc/PID/status, such as `VmRSS`, in megabytes."
  def megabytes(status, field) do
    [_line, kilobytes] = Regex.run(~r/^#{field}:\s+(\d+) kB/m, status)
    round(String.to_integer(kilobytes) / 1024)
  end

  def spell(nil), do: "did not end"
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
