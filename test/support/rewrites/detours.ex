defmodule Melix.Test.Rewrites.Detours do
  @moduledoc false
  # Rewrites that take the offending value on a detour before it is used. `upcase(name(user))` becomes
  #
  #     bound_value = name(user)
  #     IO.puts(inspect(bound_value))
  #     upcase(bound_value)

  alias Melix.Test.Rewrites.{Site, Tree}

  @value Tree.variable(:bound_value)
  @wrapper Tree.variable(:wrapped_value)

  @spec bind(Site.t()) :: [Macro.t()]
  def bind(site), do: detour(site, &[quote(do: unquote(@value) = unquote(&1))])

  @spec log(Site.t()) :: [Macro.t()]
  def log(site) do
    for log <- [
          quote(do: IO.puts(inspect(unquote(@value)))),
          quote(do: IO.inspect(unquote(@value)))
        ],
        tree <- detour(site, &[quote(do: unquote(@value) = unquote(&1)), log]),
        do: tree
  end

  @spec through_tuple(Site.t()) :: [Macro.t()]
  def through_tuple(site) do
    detour(site, fn value ->
      [
        quote(do: unquote(@wrapper) = {:wrapped, unquote(value)}),
        quote(do: {:wrapped, unquote(@value)} = unquote(@wrapper))
      ]
    end)
  end

  @spec through_map(Site.t()) :: [Macro.t()]
  def through_map(site) do
    detour(site, fn value ->
      [
        quote(do: unquote(@wrapper) = %{field: unquote(value)}),
        quote(do: unquote(@value) = unquote(@wrapper).field)
      ]
    end)
  end

  defp detour(%Site{value: nil}, _statements), do: []

  defp detour(%Site{program: program, value: value}, statements) do
    tree = Tree.put(program.tree, value.path, @value)
    [Tree.update(tree, outermost(value).path, &Tree.block(statements.(value.node) ++ [&1]))]
  end

  # The new statements go as far out as they can without changing the order of evaluation.
  defp outermost(%{first?: true, parent: parent}), do: outermost(parent)
  defp outermost(expression), do: expression
end
