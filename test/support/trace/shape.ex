defmodule Melix.Test.Trace.Shape do
  @moduledoc false
  # The top of a term, small enough to store and to write as a pattern. The shape of
  # `{:ok, [1, 2, 3], self()}` is written `{:ok, [1 | [_ | _]], pid} when is_pid(pid)`.

  @type t ::
          :any
          | {:literal, term()}
          | {:guard, atom()}
          | {:tuple, [t()]}
          | {:cons, [t()]}
          | {:map, [{atom() | binary() | integer(), t()}]}

  @depth 3
  @width 32
  @bytes 24

  @doc "A pattern made from the shape always matches the term."
  @spec of(term()) :: t()
  def of(term), do: of(term, @depth)

  defp of(term, _depth) when is_atom(term) or term == [], do: {:literal, term}
  defp of(term, _depth) when is_integer(term) and abs(term) < 1.0e18, do: {:literal, term}
  defp of(term, _depth) when is_binary(term) and byte_size(term) <= @bytes, do: {:literal, term}
  defp of([_ | _], 0), do: {:cons, [:any, :any]}
  defp of([head | tail], depth), do: {:cons, [of(head, depth - 1), of(tail, depth - 1)]}

  defp of(tuple, depth) when depth > 0 and is_tuple(tuple) and tuple_size(tuple) <= @width,
    do: {:tuple, for(element <- Tuple.to_list(tuple), do: of(element, depth - 1))}

  defp of(map, depth) when depth > 0 and is_map(map) and map_size(map) <= @width do
    pairs = for {key, value} <- Map.to_list(map), key?(key), do: {key, of(value, depth - 1)}
    {:map, Enum.sort(pairs)}
  end

  defp of(%name{}, _depth), do: {:map, [__struct__: {:literal, name}]}
  defp of(term, _depth), do: {:guard, guard(term)}

  defp key?(key),
    do: is_atom(key) or is_integer(key) or (is_binary(key) and byte_size(key) <= @bytes)

  defp guard(term) when is_integer(term), do: :is_integer
  defp guard(term) when is_float(term), do: :is_float
  defp guard(term) when is_binary(term), do: :is_binary
  defp guard(term) when is_bitstring(term), do: :is_bitstring
  defp guard(term) when is_tuple(term), do: :is_tuple
  defp guard(term) when is_map(term), do: :is_map
  defp guard(term) when is_function(term), do: :is_function
  defp guard(term) when is_pid(term), do: :is_pid
  defp guard(term) when is_port(term), do: :is_port
  defp guard(term) when is_reference(term), do: :is_reference

  @doc """
  What shapes that differ only in their numbers and texts have in common. One shape of each kind
  is kept, so that a thousand integers do not crowd out one late `nil`.
  """
  @spec kind(t()) :: term()
  def kind({:literal, number}) when is_integer(number), do: number |> max(-1) |> min(1)
  def kind({:literal, text}) when is_binary(text) and text != "", do: :text
  def kind({form, parts}) when form in [:tuple, :cons], do: {form, Enum.map(parts, &kind/1)}

  def kind({:map, pairs}),
    do: {:map, Enum.uniq(for {key, value} <- pairs, do: {kind({:literal, key}), kind(value)})}

  def kind(shape), do: shape

  @doc "The head of a clause that matches the shape, as the compiler leaves it in debug info."
  @spec head(t()) :: Macro.t()
  def head(shape) do
    case pattern(shape, []) do
      {pattern, []} -> pattern
      {pattern, tests} -> {:when, [], [pattern, Enum.reduce(tests, &erlang(:andalso, [&1, &2]))]}
    end
  end

  defp pattern(:any, tests), do: {{:_, [], nil}, tests}
  defp pattern({:literal, term}, tests), do: {term, tests}

  defp pattern({:guard, guard}, tests) do
    variable = {:"part#{length(tests)}", [version: 1000 + length(tests)], nil}
    {variable, [erlang(guard, [variable]) | tests]}
  end

  defp pattern({:map, pairs}, tests) do
    {keys, shapes} = Enum.unzip(pairs)
    {values, tests} = Enum.map_reduce(shapes, tests, &pattern/2)
    {{:%{}, [], Enum.zip(keys, values)}, tests}
  end

  defp pattern({form, shapes}, tests) do
    case {form, Enum.map_reduce(shapes, tests, &pattern/2)} do
      {:cons, {parts, tests}} -> {[{:|, [], parts}], tests}
      {:tuple, {[left, right], tests}} -> {{left, right}, tests}
      {:tuple, {parts, tests}} -> {{:{}, [], parts}, tests}
    end
  end

  defp erlang(name, arguments), do: {{:., [], [:erlang, name]}, [], arguments}
end
