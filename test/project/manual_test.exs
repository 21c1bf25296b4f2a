defmodule Melix.Project.ManualTest do
  # The code in the pages on using Melix, run as a reader would.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.{JSON, Sample}

  test "getting started: the set-up works, and each example draws the message under it" do
    [setup, plain, strict] = blocks("getting-started", "elixir")

    files = %{
      "mix.exs" => project_file(setup),
      "lib/stock.ex" => plain,
      "lib/prices.ex" => strict
    }

    assert %{status: 1, err: err} = mix(new(files), ["compile"])

    assert [_, _] = messages = blocks("getting-started", "text")
    for message <- messages, do: assert(String.contains?(err, message), err)
  end

  test "configuration: the settings and the ignore comment are accepted" do
    [settings, ignoring] = blocks("configuration", "elixir")

    project =
      new(%{
        "mix.exs" => project_file(settings),
        "lib/shop/billing/legacy.ex" => ignoring,
        "signatures/uri.ex" => "defmodule URI do end"
      })

    assert %{status: 0, findings: []} = check(project)
  end

  test "continuous integration: the JSON has the fields that are shown" do
    shown = JSON.decode!(hd(blocks("ci", "json")))
    real = check(new(Sample.files())).report

    for part <- [& &1, & &1["stats"], &hd(&1["diagnostics"])] do
      assert Map.keys(part.(shown)) == Map.keys(part.(real))
    end
  end

  defp blocks(page, language) do
    text = File.read!(Path.join(checkout(), "docs/#{page}.md"))
    for [_block, code] <- Regex.scan(~r/^```#{language}\n(.*?)^```$/ms, text), do: code
  end

  defp project_file(function) do
    function = String.replace(function, ~s("../melix"), inspect(checkout()))
    "defmodule Shop.MixProject do\n  use Mix.Project\n#{function}end\n"
  end
end
