defmodule Melix.Test.Rewrites.Program do
  @moduledoc false
  # One source file, in a form that is easy to rewrite. Its pipes are plain calls and its captures
  # are `fn`s, as they are once compiled. Its modules' names carry a tag, so that `Shop.Cart` is
  # `ShopCopy7X.Cart`, and many copies of it can be compiled and checked together.

  alias Melix.Test.Rewrites.Tree

  defstruct [:name, :source, :tree, :clauses]

  @type t :: %__MODULE__{}

  @typedoc "A `def` or `defp`. `home` is the path of the body of its module."
  @type clause :: %{
          module: String.t(),
          kind: :def | :defp,
          name: atom(),
          arity: arity(),
          path: Tree.path(),
          home: Tree.path()
        }

  @tag ~S"Copy\d+X"

  @spec new(String.t(), String.t()) :: t()
  def new(name, text) do
    source =
      text
      |> Code.string_to_quoted!(warnings: false)
      |> Macro.prewalk(&desugar/1)
      |> tag_modules()
      |> Tree.print()
      |> retag()

    from_tree(%__MODULE__{name: name, source: source}, Code.string_to_quoted!(source))
  end

  @doc "The program with another tree. Its `source` stays that of the original."
  @spec from_tree(t(), Macro.t()) :: t()
  def from_tree(program, tree), do: %{program | tree: tree, clauses: clauses(tree, [], [], nil)}

  @doc "Gives the modules of a source text names that no other copy has."
  @spec retag(String.t()) :: String.t()
  def retag(source), do: replace_tag(source, "Copy#{System.unique_integer([:positive])}X")

  @spec untag(String.t()) :: String.t()
  def untag(text), do: replace_tag(text, "")

  defp replace_tag(text, tag), do: String.replace(text, Regex.compile!(@tag), tag)

  @doc "All the clauses of the function that a clause belongs to."
  @spec siblings(t(), clause()) :: [clause()]
  def siblings(program, clause),
    do: Enum.filter(program.clauses, &(function(&1) == function(clause)))

  @doc "The first clause of each other function of the program that a clause calls or captures."
  @spec callees(t(), clause()) :: [clause()]
  def callees(program, clause) do
    calls = calls(Tree.at(program.tree, clause.path ++ [2, 1]))

    for callee <- Enum.uniq_by(program.clauses, &function/1),
        function(callee) != function(clause),
        Enum.any?(calls, &calls?(&1, clause, callee)),
        do: callee
  end

  @spec spec?(t(), clause()) :: boolean()
  def spec?(program, clause) do
    statements = program.tree |> Tree.at(clause.home) |> Tree.statements()

    Enum.any?(
      for {:@, _, [{:spec, _, [spec]}]} <- statements do
        {:"::", _meta, [head, _result]} = without_guard(spec)
        signature(head) == {clause.name, clause.arity}
      end
    )
  end

  @doc "Adds a statement at the end of the module that holds a clause."
  @spec append(Macro.t(), clause(), Macro.t()) :: Macro.t()
  def append(tree, clause, statement),
    do: Tree.update(tree, clause.home, &Tree.block(Tree.statements(&1) ++ [statement]))

  @spec without_guard(Macro.t()) :: Macro.t()
  def without_guard({:when, _meta, [head | _guards]}), do: head
  def without_guard(head), do: head

  defp function(clause), do: {clause.module, clause.name, clause.arity}

  defp signature({name, _meta, arguments}), do: {name, length(arguments || [])}

  defp calls(body) do
    Enum.flat_map(Tree.nodes(body), fn
      {:&, _, [{:/, _, [{callee, _, _}, arity]}]} -> [{callee, arity}]
      {callee, _meta, arguments} when is_list(arguments) -> [{callee, length(arguments)}]
      _other -> []
    end)
  end

  # An alias may shorten a module's name, so only the end of it is compared.
  defp calls?({{:., _, [{:__aliases__, _, segments}, name]}, arity}, _caller, callee) do
    {name, arity} == {callee.name, callee.arity} and
      String.ends_with?(callee.module, Atom.to_string(List.last(segments)))
  end

  defp calls?({name, arity}, caller, callee), do: {caller.module, name, arity} == function(callee)

  defp clauses({:__block__, _meta, statements}, path, module, home) do
    for {statement, index} <- Enum.with_index(statements),
        clause <- clauses(statement, path ++ [2, index], module, home),
        do: clause
  end

  defp clauses({:defmodule, _, [{:__aliases__, _, segments}, [do: body]]}, path, module, _home) do
    home = path ++ [2, 1, 0, 1]

    if Enum.all?(segments, &is_atom/1),
      do: clauses(body, home, module ++ segments, home),
      else: []
  end

  defp clauses({kind, _meta, [head, [{:do, _} | _]]}, path, module, home)
       when kind in [:def, :defp] do
    {name, arity} = signature(without_guard(head))
    module = Enum.join(module, ".")
    [%{module: module, kind: kind, name: name, arity: arity, path: path, home: home}]
  end

  defp clauses(_other, _path, _module, _home), do: []

  defp desugar({:|>, _meta, [left, right]}), do: Macro.pipe(left, right, 0)

  defp desugar({:&, meta, [body]} = capture) when not is_integer(body) do
    case for({:&, _, [index]} when is_integer(index) <- Tree.nodes(body), do: index) do
      [] ->
        capture

      indexes ->
        parameters = Enum.map(1..Enum.max(indexes), &parameter({:&, [], [&1]}))
        {:fn, meta, [{:->, [], [parameters, Macro.prewalk(body, &parameter/1)]}]}
    end
  end

  defp desugar(node), do: node

  defp parameter({:&, _meta, [index]}) when is_integer(index),
    do: Tree.variable(:"captured#{index}")

  defp parameter(node), do: node

  defp tag_modules(tree) do
    roots =
      for {kind, _, [{:__aliases__, _, [root | _]}, _body]} <- Tree.statements(tree),
          kind in [:defmodule, :defprotocol],
          do: root

    Macro.prewalk(tree, fn
      {:__aliases__, meta, [root | rest]} = name ->
        if root in roots, do: {:__aliases__, meta, [:"#{root}Copy0X" | rest]}, else: name

      node ->
        node
    end)
  end
end
