defmodule Melix.RewritesTest do
  # The quick run. bench/rewrites.exs is the long one.
  use ExUnit.Case

  import ExUnit.CaptureIO

  alias Melix.Test.{Beams, Rewrites}
  alias Melix.Test.Rewrites.{Expressions, Program, Site, Tree, Variants}

  # Each has a `run/1`, and `send/2` makes the order of evaluation visible. They rebind variables,
  # test truthiness and short-circuit, since that is what a careless rewrite would get wrong.
  @programs [
    """
    defmodule Ordered do
      def run(x) do
        {x, y} = {note(x), note(:second)}
        x && note([y | x])
      end

      defp note(x), do: send(self(), x)
    end
    """,
    """
    defmodule Branching do
      def run(x) do
        case size(x) do
          {:ok, x} when x > 1 -> x
          other -> unless x, do: other
        end
      end

      defp size(x), do: if(x, do: {:ok, length(x)}, else: :none)
    end
    """
  ]

  @inputs [nil, false, [], [1, 2], :no_list]

  # The bound is today's share, so that it can only improve. docs/evidence.md lists what is lost.
  test "most of a sample of findings survive a rewrite at their level" do
    files = Rewrites.files([Path.expand("cases", __DIR__)])
    outcomes = Rewrites.run(files, sample: 100, seed: 1)
    others = Enum.reject(outcomes, &(&1.verdict == :survived))

    assert length(outcomes) == 100
    assert length(others) <= 12, Enum.map_join(others, "\n", &Rewrites.describe/1)
  end

  test "every rewrite keeps a program's results, exceptions and order of effects" do
    tried =
      for text <- @programs,
          program = Program.new("program.ex", text),
          expected = behaviour(program.source),
          {source, rewrite} <- variants(program) do
        assert behaviour(source) == expected, "#{rewrite} changed what this does:\n#{source}"
        rewrite
      end

    assert Keyword.keys(Variants.rewrites()) -- tried == []
  end

  # The variants that a finding at any call, match or `case` of `run/1` would have.
  defp variants(%Program{clauses: [run | _others]} = program) do
    for %{node: {_form, _meta, [_ | _]}} = value <- Expressions.of(program, run),
        site = %Site{program: program, clause: run, value: value},
        site = if(value.operand?, do: %{site | use: value.parent}, else: site),
        variant <- Variants.of(site),
        into: %{},
        do: {Tree.print(variant.tree), variant.rewrite}
  end

  defp behaviour(source) do
    {modules, _warnings} = with_io(:stderr, fn -> Code.compile_string(source) end)
    [module] = for {module, _binary} <- modules, function_exported?(module, :run, 1), do: module
    {runs, _logged} = with_io(fn -> Enum.map(@inputs, &{outcome(module, &1), messages()}) end)
    Enum.each(modules, &Beams.unload(elem(&1, 0)))
    runs
  end

  defp outcome(module, input) do
    {:returned, module.run(input)}
  rescue
    error -> {:raised, error.__struct__}
  end

  defp messages do
    receive do
      message -> [message | messages()]
    after
      0 -> []
    end
  end
end
