defmodule Melix.GuideTest do
  # The Elixir in these pages is of three kinds, shown by its first line:
  #
  #   * `# examples/...` is an excerpt of that file;
  #   * `# signatures/...` is a signature file for the next program;
  #   * anything else is a program, with a finding on each line that ends in `# <- CODE`.
  use ExUnit.Case

  alias Melix.Test.{Beams, MixProject}

  for page <- ~w(guide plain signatures language soundness) do
    text = File.read!(Path.join(MixProject.checkout(), "docs/#{page}.md"))
    blocks = for [_all, code] <- Regex.scan(~r/^```elixir\n(.*?)^```$/ms, text), do: code

    for {{previous, block}, number} <- Enum.with_index(Enum.zip(["" | blocks], blocks), 1),
        not String.starts_with?(block, "# signatures/") do
      test "block #{number} of docs/#{page}.md", do: verify(unquote(block), unquote(previous))
    end
  end

  defp verify("# examples/" <> excerpt, _previous) do
    [path, code] = String.split(excerpt, "\n", parts: 2)
    source = File.read!(Path.join([MixProject.checkout(), "examples", path]))
    for part <- String.split(code, "\n\n"), do: assert(unindented(source) =~ unindented(part))
  end

  defp verify(program, previous) do
    expected =
      for {line, number} <- Enum.with_index(String.split(program, "\n"), 1),
          [_mark, code] <- [Regex.run(~r/# <- ([a-z-]+)$/, line)],
          do: {"program.ex", number, code}

    project = Beams.new() |> with_signature(previous) |> Beams.compile("program.ex", program)
    assert Beams.findings(Beams.check(project)) == expected
  end

  defp with_signature(project, "# signatures/" <> _ = signature) do
    MixProject.write(project.root, %{"signature.exs" => signature})
    put_in(project.settings.signatures, [Path.join(project.root, "signature.exs")])
  end

  defp with_signature(project, _other), do: project

  defp unindented(code), do: String.replace(code, ~r/^ +/m, "")
end
