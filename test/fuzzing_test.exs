defmodule Melix.FuzzingTest do
  # The quick run. bench/fuzz.exs is the long one.
  use ExUnit.Case

  alias Melix.Test.{Fuzzing, MixProject}

  test "spliced beams reach the checker, which neither panics nor hangs" do
    files = Enum.sort(Path.wildcard(Path.expand("cases/functors/*.ex", __DIR__)))
    corpus = Fuzzing.corpus(files, MixProject.directory())
    outcomes = for number <- 1..100, do: {number, Fuzzing.round(corpus, number)}

    assert for({number, {:failed, reason}} <- outcomes, do: {number, reason}) == []
    assert Enum.count(outcomes, &match?({_number, :checked}, &1)) > 50
  end
end
