defmodule Melix.SuppressionsTest do
  # A suppression holds its finding back, and lists it under its name.
  use ExUnit.Case, async: true

  import Melix.Test.Beams

  @source """
  defmodule Suppressed do
    def fetch(key), do: if(Process.get(key), do: {:ok, key}, else: {:error, :absent})
    def wrap(nil), do: nil
    def wrap(value), do: %{value: value}

    def asserted(key) do
      {:ok, value} = fetch(key) # assertion
      value
    end

    def rescued(key) do
      case fetch(key) do # rescued
        {:ok, value} -> value
      end
    rescue
      CaseClauseError -> nil
    end

    def guessed(value), do: wrap(value).value # guessed-argument

    def defended(key) do
      case fetch(key) do
        {:ok, value} -> value
        {:error, :absent} -> nil
        {:error, other} -> other # tag-catch-all
        _other -> nil # last-catch-all
      end
    end

    @dialyzer {:nowarn_function, answered: 0}
    def answered, do: length(Process.alive?(self())) # dialyzer-attribute
  end
  """

  test "each line that names a suppression is listed under it, and none is reported" do
    report = new() |> compile("suppressed.ex", @source) |> check(shows_suppressed?: true)

    named =
      for {text, line} <- @source |> String.split("\n") |> Enum.with_index(1),
          [_code, name] <- [String.split(text, " # ")],
          do: {line, name}

    assert report.diagnostics == []
    assert named -- Enum.map(report.suppressed, &{&1.location.line, &1.suppressed_by}) == []
  end

  test "the manual lists every suppression of the checker" do
    source = File.read!(Path.expand("../../native/check/src/suppression.rs", __DIR__))
    manual = File.read!(Path.expand("../../docs/suppressions.md", __DIR__))
    assert [_ | _] = variants = Regex.scan(~r/^    ([A-Z]\w+),$/m, source)

    for [_line, variant] <- variants do
      assert manual =~ "| `#{variant |> Macro.underscore() |> String.replace("_", "-")}` |"
    end
  end
end
