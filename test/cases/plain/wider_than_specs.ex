# Functions of Elixir that take more than their specs say, each beside a call that does fail.
defmodule PlainWiderThanSpecs do
  def press(paper), do: System.cmd("true", [], env: %{"PAPER" => paper})
  def shell(paper), do: System.shell("true", env: %{"PAPER" => paper})
  def unsplit, do: System.cmd("true", "--help") # expect: bad-argument

  def blocks(path) do
    if Version.match?(System.version(), ">= 1.16.0"),
      do: File.stream!(path, 2048, []),
      else: File.stream!(path, [], 2048)
  end

  def lines(path), do: path |> File.stream!([:read, :compressed, :utf8]) |> Enum.to_list()
  def zipped(path), do: File.stream!(path, [:gzipped]) # expect: bad-argument

  def seats(rows) do
    Stream.resource(
      fn -> 0 end,
      fn
        ^rows -> {:halt, rows}
        row -> {Range.new(row * 10, row * 10 + 3), row + 1}
      end,
      fn _row -> :ok end
    )
  end

  def bare_seats, do: Stream.resource(fn -> 0 end, &{"seat #{&1}", &1 + 1}, & &1) # expect: bad-argument

  if Code.ensure_loaded?(Duration) do
    def drift, do: Duration.new!(second: 2, microsecond: {-250_000, 3})
    def earlier(time), do: DateTime.shift(time, microsecond: {-4000, 4})
  end
end
