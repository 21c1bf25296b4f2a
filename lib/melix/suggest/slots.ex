defmodule Melix.Suggest.Slots do
  @moduledoc false
  # Where in a file each function's spec would go: above its first clause or head, and above a `for`
  # that writes that clause.

  alias Melix.Source.{Document, Scope, Text, Tree}
  alias Melix.Suggest.Aliases

  @typedoc "The statement that the spec goes above, and the aliases in force there."
  @type slot :: %{
          line: non_neg_integer(),
          column: non_neg_integer(),
          aliases: Aliases.t(),
          after_code?: boolean()
        }

  @typedoc "A function's name and arity, and the line of one of its clauses."
  @type clause :: {String.t(), non_neg_integer(), non_neg_integer()}

  @spec find(String.t()) :: {:ok, %{optional(clause()) => slot()}} | :error
  def find(source) do
    with true <- String.valid?(source), {:ok, code} <- Document.parse_plainly(source) do
      lines = Text.new(source)
      slots = for {_, slot} = found <- block(code, %{}, []), starts_line?(slot, lines), do: found
      {:ok, Map.new(slots)}
    else
      _invalid -> :error
    end
  end

  @spec starts_line?(slot(), Text.t()) :: boolean()
  defp starts_line?(%{line: line, column: column}, text),
    do: line > 0 and Text.indentation(text, line) + 1 == column

  @spec block(Macro.t(), Aliases.t(), Aliases.name()) :: [{clause(), slot()}]
  defp block(code, aliases, own) do
    statements =
      with({:__block__, _, all} when is_list(all) <- code, do: all, else: (_ -> [code]))

    {found, _aliases} =
      statements
      |> Enum.zip([nil | statements])
      |> Enum.map_reduce(aliases, fn {statement, previous}, aliases ->
        next = Aliases.after_statement(aliases, statement, own)
        here = for clause <- clauses(statement), do: {clause, slot(statement, previous, aliases)}
        {{here, inside(statement, {aliases, next}, own)}, next}
      end)

    first_slots(Enum.flat_map(found, &elem(&1, 0))) ++ Enum.flat_map(found, &elem(&1, 1))
  end

  @spec first_slots([{clause(), slot()}]) :: [{clause(), slot()}]
  defp first_slots(found) do
    first = Map.new(Enum.reverse(found), fn {{name, arity, _}, slot} -> {{name, arity}, slot} end)

    for {{name, arity, _} = clause, slot} <- found,
        do: {clause, Map.get(first, {name, arity}, slot)}
  end

  @spec slot(Macro.t(), Macro.t(), Aliases.t()) :: slot()
  defp slot(statement, previous, aliases) do
    %{
      line: Tree.line(statement),
      column: Tree.count(Tree.meta(statement), :column),
      aliases: aliases,
      after_code?: previous != nil and not match?({:@, _, _}, previous)
    }
  end

  @spec inside(Macro.t(), {Aliases.t(), Aliases.t()}, Aliases.name()) :: [{clause(), slot()}]
  defp inside({:defmodule, _, [name, [do: body]]}, {aliases, next}, own),
    do: block(body, next, Aliases.defined(name, aliases, own))

  defp inside({form, _, [_ | _] = args}, {aliases, _next}, own)
       when form in [:defimpl, :if, :unless] do
    # What `__MODULE__` is in a `defimpl` is not written out.
    module = if form == :defimpl, do: [], else: own

    for options when is_list(options) <- args,
        {key, body} when key in [:do, :else] <- options,
        found <- block(body, aliases, module),
        do: found
  end

  defp inside(_statement, _aliases, _own), do: []

  @spec clauses(Macro.t()) :: [clause()]
  defp clauses({form, _, [head | _]} = definition) when form in [:def, :defdelegate] do
    case with({:when, _, [call | _guards]} <- head, do: call) do
      {name, _, args} when is_atom(name) ->
        arity = if is_list(args), do: length(args), else: 0
        plain? = Atom.to_string(name) =~ ~r/^[[:alpha:]_]/u
        if plain?, do: [{Atom.to_string(name), arity, Tree.line(definition)}], else: []

      _computed ->
        []
    end
  end

  defp clauses({:for, _, _} = loop),
    do:
      for(
        {:def, _, _} = one <- Tree.nodes(loop, &own_code?/1),
        clause <- clauses(one),
        do: clause
      )

  defp clauses(_other), do: []

  @spec own_code?(Macro.t()) :: boolean()
  defp own_code?(node),
    do: not Scope.module?(node) and not match?({:quote, _, _}, node)
end
