defmodule Melix.Source.CallLines do
  @moduledoc false
  # The lines of a file that lie in a call, in the read of a field, or in the head of a `case`, a
  # `with`, a `fn` or one of their clauses.
  #
  #     def run, do: 1            # no
  #     def name(id) do           # no
  #       case find(id) do        # yes
  #         nil ->                # yes
  #           :none               # no: a `do` block is not part of its call
  #       end
  #     end
  #
  # An operator such as `+` is a call. A definition, a typespec and a literal only look like one.

  @type t :: [{first :: pos_integer(), last :: pos_integer()}]

  @definitions ~w(def defp defmacro defmacrop defguard defguardp)a
  @declarations ~w(alias import require defmodule defprotocol defimpl defstruct defexception)a
  @typespecs ~w(spec type typep opaque callback macrocallback param submodule behaviour)a
  @data ~w(__block__ __aliases__ {} %{} % <<>> = | ^ :: when \\ .. ..//)a

  @doc "`code` is parsed with token metadata, and with each literal in a block."
  @spec find(Macro.t()) :: t()
  def find({:@, _meta, [{name, _, _arguments}]}) when name in @typespecs, do: []
  def find({:@, _meta, [{_name, _, value}]}), do: find(value)

  def find({form, _meta, [head | body]}) when form in @definitions,
    do: in_head(head) ++ find(body)

  def find({:->, meta, [head, body]}), do: span({:->, meta, head}) ++ find(body)

  def find({:fn, meta, clauses}),
    do: span({:fn, Keyword.take(meta, [:line]), []}) ++ find(clauses)

  def find({sign, _meta, [{:__block__, _, [number]}]})
      when sign in [:+, :-] and is_number(number),
      do: []

  def find({form, meta, arguments}) when is_list(arguments) do
    cond do
      form in @data or form in @declarations or sigil?(form) -> find(arguments)
      meta[:do] -> span({form, meta, Enum.drop(arguments, -1)}) ++ find(List.last(arguments))
      true -> span({form, meta, arguments})
    end
  end

  def find({left, right}), do: find(left) ++ find(right)
  def find(items) when is_list(items), do: Enum.flat_map(items, &find/1)
  def find(_leaf), do: []

  @spec member?(t(), pos_integer()) :: boolean()
  def member?(spans, line), do: Enum.any?(spans, fn {first, last} -> line in first..last//1 end)

  # A function's name is no call, but its guard and its default arguments may hold one.
  @spec in_head(Macro.t()) :: t()
  defp in_head({:when, _meta, [head | guards]}), do: in_head(head) ++ find(guards)
  defp in_head({_name, _meta, arguments}), do: find(arguments)
  defp in_head(_other), do: []

  @spec sigil?(Macro.t()) :: boolean()
  defp sigil?(form), do: is_atom(form) and String.starts_with?(Atom.to_string(form), "sigil_")

  @spec span(Macro.t()) :: t()
  defp span(code) do
    case for({_form, meta, _} <- Macro.prewalker(code), line <- lines(meta), do: line) do
      [] -> []
      lines -> [Enum.min_max(lines)]
    end
  end

  @spec lines(keyword()) :: [pos_integer()]
  defp lines(meta), do: Enum.filter([meta[:line], meta[:closing][:line]], &is_integer/1)
end
