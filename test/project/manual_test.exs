defmodule Melix.Project.ManualTest do
  # The code in the pages on using Melix, run as a reader would.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.{JSON, Sample}

  test "the README: its lines for mix.exs work, and its message is one of the demo's" do
    [setup] = blocks("README.md", "elixir")
    names = ~w(lib/checkout.ex lib/payments.ex lib/prices.ex)
    files = Map.new(names, &{&1, read("examples/planted/#{&1}")})
    project = new(Map.put(files, "mix.exs", project_file(setup)))

    assert [_, _, _, _] = messages = messages(project)
    assert_messages("README.md", Enum.filter(messages, &(&1 =~ "[non-exhaustive]")))
  end

  test "getting started: the set-up works, and each example draws the message under it" do
    page = "docs/getting-started.md"
    [setup, plain, strict] = blocks(page, "elixir")

    files = %{
      "mix.exs" => project_file(setup),
      "lib/stock.ex" => plain,
      "lib/prices.ex" => strict
    }

    assert [of_strict, of_plain] = Enum.sort(messages(new(files)))
    assert_messages(page, [of_plain, of_strict])
  end

  test "configuration: the settings and the ignore comment are accepted" do
    [settings, ignoring] = blocks("docs/configuration.md", "elixir")

    project =
      new(%{
        "mix.exs" => project_file(settings),
        "lib/shop/billing/legacy.ex" => ignoring,
        "signatures/uri.ex" => "defmodule URI do end"
      })

    assert %{status: 0, findings: []} = check(project)
  end

  test "continuous integration: the JSON has the fields that are shown" do
    shown = JSON.decode!(hd(blocks("docs/ci.md", "json")))
    real = check(new(Sample.files())).report

    for part <- [& &1, & &1["stats"], &hd(&1["diagnostics"])] do
      assert Map.keys(part.(shown)) == Map.keys(part.(real))
    end
  end

  defp read(file), do: File.read!(Path.join(checkout(), file))

  defp blocks(page, language) do
    for [_block, code] <- Regex.scan(~r/^```#{language}\n(.*?)^```$/ms, read(page)), do: code
  end

  # What the compiler prints for each finding.
  defp messages(project) do
    assert %{status: 1, err: err} = mix(project, ["compile"])
    for message <- Enum.drop(String.split(err, "\n\n"), -1), do: message <> "\n"
  end

  # As with snapshots, MELIX_UPDATE=1 writes the page's messages instead.
  defp assert_messages(page, messages) do
    if System.get_env("MELIX_UPDATE") do
      replacements = Map.new(Enum.zip(blocks(page, "text"), messages))
      text = String.replace(read(page), Map.keys(replacements), &Map.fetch!(replacements, &1))
      write(checkout(), %{page => text})
    end

    assert blocks(page, "text") == messages
  end

  defp project_file(function) do
    function = String.replace(function, ~s("../melix"), inspect(checkout()))
    "defmodule Shop.MixProject do\n  use Mix.Project\n#{function}end\n"
  end
end
