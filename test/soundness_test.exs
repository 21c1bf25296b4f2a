defmodule Melix.SoundnessTest do
  # The quick run. bench/soundness.exs is the long one.
  use ExUnit.Case

  alias Melix.Test.{MixProject, Soundness}

  setup_all do
    directory = MixProject.directory()
    %{outcomes: Enum.flat_map(1..8, &Soundness.try_seed(&1, directory))}
  end

  test "what has no finding runs, and returns what it declares", %{outcomes: outcomes} do
    assert_none(outcomes, :unsound)
  end

  test "what is well typed by construction has no finding", %{outcomes: outcomes} do
    assert_none(outcomes, :false_alarm)
  end

  test "many mutants fail when run, and many are accepted", %{outcomes: outcomes} do
    mutants = Enum.filter(outcomes, & &1.change)
    counts = Enum.frequencies_by(mutants, & &1.verdict)
    assert counts.caught > length(mutants) / 5
    assert counts.accepted > length(mutants) / 10
  end

  defp assert_none(outcomes, verdict) do
    found = Enum.filter(outcomes, &(&1.verdict == verdict))
    assert found == [], Enum.map_join(found, "\n", &Soundness.describe/1)
  end
end
