defmodule Melix.Compiler.Repeats do
  @moduledoc false
  # Warnings that the Elixir compiler gives too. Errors always stay, since they fail the build.

  alias Melix.Compiler.ElixirWarnings
  alias Melix.Diagnostic

  # Every version of Elixir warns of these. In plain mode only callbacks can conflict.
  @always ~w(missing-callback behaviour-conflict)

  # What else Elixir finds depends on its version, so its warnings have to be read. A warning with
  # one of these phrases is about the same mistake as a finding with the code, on the same line.
  @wrong_type ["incompatible ", "expected a", "will fail with", "unknown key", "undefined field"]
  @never_matches ["will never match", "will ever match", "cannot match", "the same result"]
  @never_runs ["is redundant", "is never used", "will never succeed", "conditional expression"]

  @phrases %{
    "bad-argument" => ["comparison with struct" | @wrong_type],
    "bad-match" => @wrong_type ++ @never_matches,
    "absent-key" => @wrong_type,
    "non-exhaustive" => ["incompatible " | @never_matches],
    "undefined-function" => ["is undefined"],
    "unreachable-clause" => ["incompatible ", "distinct types" | @never_matches ++ @never_runs]
  }

  @spec reject([Diagnostic.t()]) :: [Diagnostic.t()]
  def reject(diagnostics) do
    said =
      if Enum.any?(diagnostics, &(&1.severity == :warning and is_map_key(@phrases, &1.code))),
        do: Enum.group_by(ElixirWarnings.read(), &{&1.file, &1.line}),
        else: %{}

    Enum.reject(
      diagnostics,
      &(&1.severity == :warning and (&1.code in @always or said?(&1, said)))
    )
  end

  # Melix points at an argument where Elixir points at its call, which may be on another line.
  # A merged finding stays unless Elixir warns at each of its places.
  @spec said?(Diagnostic.t(), %{optional({String.t(), integer()}) => [ElixirWarnings.t()]}) ::
          boolean()
  defp said?(%Diagnostic{places: [_first, _second | _others] = places} = merged, said),
    do: Enum.all?(places, &said?(%{merged | location: &1, places: [&1], call_line: nil}, said))

  defp said?(%Diagnostic{code: code, location: at, call_line: call_line}, said) do
    [at.line, call_line || at.line]
    |> Enum.flat_map(&Map.get(said, {at.file, &1}, []))
    |> Enum.any?(&String.contains?(headline(&1.message), Map.get(@phrases, code, [])))
  end

  # The rest quotes the user's code.
  @spec headline(String.t()) :: String.t()
  defp headline(message), do: hd(String.split(message, "\n", parts: 2))
end
