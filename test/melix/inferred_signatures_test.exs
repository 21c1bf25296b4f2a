defmodule Melix.InferredSignaturesTest do
  # Signatures that are worked out from code: the cache, cycles, threads and the budget.
  use ExUnit.Case

  import Melix.Test.Beams

  @names Enum.map(1..5, &"Inferred.M#{&1}")
  @values ["1", ":one", "nil", "{:ok, 1}", "{:error, :gone}"]
  @edits 50

  test "an edit checks callers again only if it changes a signature" do
    project = new()
    compile(project, "a.ex", "defmodule Kept.A, do: def(f(x), do: {:ok, x + 1})")
    compile(project, "b.ex", "defmodule Kept.B, do: def(f(x), do: Kept.A.f(x))")
    compile(project, "c.ex", "defmodule Kept.C, do: def(f(x), do: {:ok, _} = Kept.B.f(x))")
    assert check(project).diagnostics == []

    compile(project, "a.ex", "\n\ndefmodule Kept.A, do: def(f(x), do: {:ok, x + 2})")
    assert check(project).stats.checked == 1

    compile(project, "a.ex", "defmodule Kept.A, do: def(f(x), do: {:done, x + 2})")
    assert [%{module: "Kept.C", code: "bad-match"}] = check(project).diagnostics
  end

  test "after random edits to modules that call each other, the cache gives what a cold run does" do
    :rand.seed(:exsss, 1)
    project = new()
    Enum.each(@names, &write(project, &1))

    reports =
      for step <- 1..@edits do
        write(project, Enum.random(@names))
        cold = check(%{project | manifest: nil}, threads: 1)
        warm = check(project, threads: Enum.random([1, 4]))
        assert {step, warm.diagnostics} == {step, cold.diagnostics}
        warm
      end

    # Neither the findings nor the cache may be idle.
    assert length(Enum.uniq_by(reports, &findings/1)) > @edits / 3
    assert Enum.any?(reports, &(&1.stats.checked == 1))
    assert Enum.any?(reports, &(&1.stats.checked > 2))
  end

  defp write(project, name) do
    [next, used] = for _call <- 1..2, do: Enum.random(@names)
    value = fn -> Enum.random(@values) end
    spec = Enum.random(["", "", "", "@spec step(term()) :: term()"])

    compile(project, "#{name}.ex", """
    defmodule #{name} do
      #{spec}
      def step(0), do: #{value.()}
      def step(n), do: #{Enum.random(["#{next}.step(n - 1)", "{:ok, #{next}.step(n)}", "n * 2"])}

      def use(n) do
        case #{used}.step(n) do
          #{value.()} -> :first
          {:ok, _} -> :second
        end
      end
    end
    """)
  end
end
