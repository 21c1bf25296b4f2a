defmodule Melix.Source.Definition do
  @moduledoc false
  # A `def` or one of its kin, as the place where a trail starts.

  alias Melix.Source.{Parts, Tree}

  @forms [:def, :defp, :defmacro, :defmacrop, :defdelegate, :defguard, :defguardp]

  @doc "The parts of the clause that the node gives to this function; `nil` if it gives none."
  @spec parts(Macro.t(), String.t(), non_neg_integer()) :: Parts.t() | nil
  def parts({form, meta, [head | rest]}, name, arity) when form in @forms do
    with {[{written, _meta, params}], guards} <- Parts.split_guards([head]),
         true <- named?(written, name) do
      params = if is_list(params), do: params, else: []
      patterns = Enum.map(params, &without_default/1)
      required = Enum.count(params, &(not match?({:\\, _meta, _args}, &1)))
      body = [body(Enum.flat_map(rest, &Tree.keywords/1), meta)]

      cond do
        Enum.any?(params, &match?({:unquote_splicing, _meta, _args}, &1)) ->
          %{"guard" => guards, "body" => body}

        arity == length(params) ->
          %{"pattern" => patterns, "guard" => guards, "body" => body}

        arity >= required and arity < length(params) ->
          %{"body" => [{:super, meta, passed(params, arity - required)}]}

        true ->
          nil
      end
    else
      _another_function -> nil
    end
  end

  def parts(_node, _name, _arity), do: nil

  # `super` keeps an overridden function under a name such as `init (overridable 1)`.
  @spec named?(Macro.t(), String.t()) :: boolean()
  defp named?(written, name) when is_atom(written) and written != :unquote,
    do: Atom.to_string(written) == hd(String.split(name, " (overridable "))

  defp named?(_unquoted, _name), do: true

  @spec body(keyword(Macro.t()), keyword()) :: Macro.t()
  defp body(blocks, meta) do
    if Enum.any?([:rescue, :catch, :else, :after], &Keyword.has_key?(blocks, &1)),
      do: {:try, meta, [blocks]},
      else: blocks[:do]
  end

  @spec without_default(Macro.t()) :: Macro.t()
  defp without_default({:\\, _meta, [pattern, _default]}), do: pattern
  defp without_default(pattern), do: pattern

  # The caller's optional arguments go to the first parameters that have a default.
  @spec passed([Macro.t()], integer()) :: [Macro.t()]
  defp passed([], _given), do: []
  defp passed([{:\\, _meta, [_pattern, default]} | rest], 0), do: [default | passed(rest, 0)]

  defp passed([{:\\, _meta, [pattern, _default]} | rest], given),
    do: [pattern | passed(rest, given - 1)]

  defp passed([pattern | rest], given), do: [pattern | passed(rest, given)]
end
