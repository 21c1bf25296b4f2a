defmodule Melix.Test.Rewrites.Helpers do
  @moduledoc false
  # Rewrites that put code into another function, or a function into another module. Extracting
  # the use from `upcase(name(user))` gives
  #
  #     extracted_helper(name(user))
  #     defp extracted_helper(passed_value), do: upcase(passed_value)

  alias Melix.Test.Rewrites.{Expressions, Program, Site, Tree}

  @helper :extracted_helper
  @suffix "MovedHelpers"

  # These mean something else, or nothing, in another function.
  @bound_to_function [:super, :binding, :__STACKTRACE__, :__ENV__, :unquote]

  @doc "Whether a function, as `Site.function/1` names it, is one that these rewrites made."
  @spec made?({String.t(), String.t()}) :: boolean()
  def made?({module, name}), do: name == "#{@helper}" or String.ends_with?(module, @suffix)

  @spec extract_value(Site.t()) :: [Macro.t()]
  def extract_value(%Site{value: nil}), do: []
  def extract_value(site), do: extract(site, maker(site), [])

  @spec extract_use(Site.t()) :: [Macro.t()]
  def extract_use(%Site{use: nil}), do: []

  def extract_use(%Site{value: value, use: use} = site) do
    if value.first? and not Tree.variable?(value.node) do
      steps = Enum.drop(value.path, length(use.path))
      node = Tree.put(use.node, steps, Tree.variable(:passed_value))
      extract(site, %{use | node: node}, passed_value: value.node)
    else
      extract(site, use, [])
    end
  end

  @doc "Extracts the value or its use, and then moves the new helper."
  @spec extract_and_move(Site.t()) :: [Macro.t()]
  def extract_and_move(site) do
    for tree <- extract_value(site) ++ extract_use(site),
        program = Program.from_tree(site.program, tree),
        moved <- move(program, Enum.find(program.clauses, &(&1.name == @helper))),
        do: moved
  end

  @doc "Moves a private function that has no spec and needs nothing else of its module."
  @spec move(Program.t(), Program.clause()) :: [Macro.t()]
  def move(program, clause) do
    clauses = Program.siblings(program, clause)
    definitions = Enum.map(clauses, &Tree.at(program.tree, &1.path))

    if clause.kind == :defp and not Program.spec?(program, clause) and
         self_contained?(program, clause, definitions),
       do: [relocate(program.tree, clause, definitions)],
       else: []
  end

  # The value of a variable is made where the variable was last bound.
  defp maker(%Site{value: %{node: {name, _meta, nil}} = value} = site) do
    makers =
      for %{parent: %{node: {:=, _, [{^name, _, nil}, _]}}} = expression <-
            Expressions.of(site.program, site.clause),
          expression.path < value.path,
          do: expression

    List.last(makers) || value
  end

  defp maker(site), do: site.value

  defp extract(site, expression, passed) do
    if mentions?(expression.node, @bound_to_function) do
      []
    else
      free = Enum.filter(Tree.variables(expression.node), &(&1 in expression.scope))
      {names, arguments} = Enum.unzip(passed ++ Enum.map(free, &{&1, Tree.variable(&1)}))
      {call, body} = keep_bindings({@helper, [], arguments}, expression.node)
      helper = {:defp, [], [{@helper, [], Enum.map(names, &Tree.variable/1)}, [do: body]]}
      tree = Tree.put(site.program.tree, expression.path, call)
      [Program.append(tree, site.clause, helper)]
    end
  end

  # Later code may read what the expression binds, so the helper returns that with its result.
  defp keep_bindings(call, body) do
    case Expressions.binds(body) do
      [] ->
        {call, body}

      names ->
        result = Tree.variable(:helper_result)
        all = quote(do: {unquote_splicing([result | Enum.map(names, &Tree.variable/1)])})
        {Tree.block([{:=, [], [all, call]}, result]), Tree.block([{:=, [], [result, body]}, all])}
    end
  end

  defp self_contained?(program, clause, definitions) do
    others =
      for other <- program.clauses,
          other.module == clause.module,
          {other.name, other.arity} != {clause.name, clause.arity},
          do: other.name

    not mentions?(definitions, [:@, :\\, :__MODULE__] ++ @bound_to_function ++ others)
  end

  defp mentions?(tree, names),
    do: Enum.any?(for {name, _meta, _arguments} <- Tree.nodes(tree), do: name in names)

  # The new module is written inside the old one, where it has the same aliases and imports. The
  # `Elixir.` before its name keeps it from becoming a submodule.
  defp relocate(tree, clause, definitions) do
    segments = for name <- String.split("Elixir.#{clause.module}#{@suffix}", "."), do: :"#{name}"
    module = {:__aliases__, [], segments}
    public = for {:defp, meta, parts} <- definitions, do: {:def, meta, parts}

    Tree.update(tree, clause.home, fn body ->
      kept = Macro.prewalk(Tree.statements(body) -- definitions, &redirect(&1, clause, module))
      Tree.block(kept ++ [{:defmodule, [], [module, [do: Tree.block(public)]]}])
    end)
  end

  defp redirect({:&, _, [{:/, _, [{name, _, nil}, arity]}]}, %{name: name, arity: arity}, module),
    do: {:&, [], [{:/, [], [{{:., [], [module, name]}, [no_parens: true], []}, arity]}]}

  defp redirect({name, meta, arguments}, %{name: name, arity: arity}, module)
       when length(arguments) == arity,
       do: {{:., [], [module, name]}, meta, arguments}

  defp redirect(node, _clause, _module), do: node
end
