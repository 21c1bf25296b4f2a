defmodule Melix.Source.Scope do
  @moduledoc false
  # The source of one module: a `defmodule`, a `defimpl` or a `defprotocol`.

  alias Melix.Source.{Document, Tree}

  @spec find(Document.t(), non_neg_integer()) :: Macro.t()
  def find(document, line), do: document |> Document.on_line(line) |> Enum.find(&module?/1)

  @spec module?(Macro.t()) :: boolean()
  def module?({form, _meta, [_ | _]}), do: form in [:defmodule, :defimpl, :defprotocol]
  def module?(_other), do: false

  @doc "Its own nodes: not those inside a nested module or a `quote`."
  @spec nodes(Macro.t()) :: [Macro.t()]
  def nodes(module) do
    Tree.nodes(
      Tree.children(module),
      &(not module?(&1) and not match?({:quote, _meta, _args}, &1))
    )
  end

  @doc "Whether a name that is written in the module can stand for this one, spelt as on the BEAM."
  @spec names?(Macro.t(), Macro.t(), String.t()) :: boolean()
  def names?(module, written, name) do
    case {Tree.bare(written), Tree.alias_names(written)} do
      {atom, []} ->
        is_atom(atom) and Atom.to_string(atom) == name

      {_alias, names} ->
        String.ends_with?("." <> name, Enum.join(["" | renamed(module, names)], "."))
    end
  end

  # Without `as:`, an alias keeps the end of the name, which is all that is compared.
  @spec renamed(Macro.t(), nonempty_list(String.t())) :: [String.t()]
  defp renamed(module, [first | rest] = names) do
    originals =
      for {:alias, _meta, [original, options]} <- nodes(module),
          Tree.alias_names(Tree.keywords(options)[:as]) == [first],
          do: original

    case Enum.map(originals, &Tree.bare/1) do
      [] -> names
      [erlang | _] when is_atom(erlang) -> [Atom.to_string(erlang) | rest]
      [original | _] -> Tree.alias_names(original) ++ rest
    end
  end
end
