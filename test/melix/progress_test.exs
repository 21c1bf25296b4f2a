defmodule Melix.ProgressTest do
  use ExUnit.Case

  import ExUnit.CaptureIO

  alias Melix.Check.Progress

  test "only work that outlasts its time is announced" do
    slow = fn -> Process.sleep(500) end
    assert with_io(:stderr, fn -> Progress.announcing("busy", 0, slow) end) == {:ok, "busy\n"}

    never = :timer.hours(1)
    assert with_io(:stderr, fn -> Progress.announcing("busy", never, fn -> 1 end) end) == {1, ""}
  end
end
