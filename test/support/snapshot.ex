defmodule Melix.Test.Snapshot do
  @moduledoc false
  # Compares text with a file in test/snapshots. `MELIX_UPDATE=1 mix test` writes the files instead.

  import ExUnit.Assertions

  @spec assert_snapshot(String.t(), String.t()) :: true
  def assert_snapshot(name, text) do
    path = Path.expand("../snapshots/#{name}.txt", __DIR__)

    if System.get_env("MELIX_UPDATE") do
      File.mkdir_p!(Path.dirname(path))
      File.write!(path, text)
    end

    assert text == File.read!(path)
  end
end
