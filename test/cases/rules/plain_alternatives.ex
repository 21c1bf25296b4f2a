# What plain mode counts as an alternative that the author wrote, and what it leaves alone.
defmodule RulesPlainAlternatives do
  @type result :: {:ok, integer()} | {:error, atom()}

  @spec by_cond(integer()) :: result()
  def by_cond(n) do
    cond do
      n > 0 -> {:ok, n}
      n < 0 -> {:eror, :negative} # expect: bad-return
      true -> {:error, :zero}
    end
  end

  @spec by_unless(integer()) :: result()
  def by_unless(n) do
    unless n > 0, do: {:ok, n} # expect: bad-return
  end

  @spec by_with(String.t()) :: result()
  def by_with(text) do
    with {n, ""} <- Integer.parse(text) do
      {:ok, n}
    else
      :error -> {:error, :nan}
      {_, _} -> :trailing # expect: bad-return
    end
  end

  @spec passed_by_with(String.t()) :: result()
  def passed_by_with(text) do
    with {n, ""} <- Integer.parse(text), do: {:ok, n}
  end

  @spec passed_by_and(integer() | nil) :: result()
  def passed_by_and(n), do: n && {:ok, n}

  @spec right_of_or(result() | nil) :: result()
  def right_of_or(result), do: result || :none # expect: bad-return

  @spec by_catch((-> integer())) :: result()
  def by_catch(fun) do
    {:ok, fun.()}
  catch
    :exit, _ -> {:error, :exit}
    _thrown -> {:error, "thrown"} # expect: bad-return
  end

  @spec by_try_else(String.t()) :: result()
  def by_try_else(text) do
    try do
      String.to_integer(text)
    rescue
      _ -> {:error, :nan}
    else
      0 -> :zero # expect: bad-return
      n -> {:ok, n}
    after
      :ignored
    end
  end

  @spec list_element() :: [integer()]
  def list_element do
    [
      1,
      :two, # expect: bad-return
      3
    ]
  end

  @spec map_value(boolean()) :: %{size: integer()}
  def map_value(flag), do: %{size: if(flag, do: 1, else: :big)} # expect: bad-return

  @spec bound_first(boolean()) :: integer()
  def bound_first(flag) do
    n = if flag, do: 1, else: nil
    if n, do: n, else: 0
  end

  @spec in_an_argument(boolean()) :: String.t()
  def in_an_argument(flag), do: Integer.to_string(if(flag, do: 1, else: "2")) # expect: bad-argument

  @spec negated(term()) :: true
  def negated(value), do: !value

  @spec absent_module(Not.Installed.t()) :: Not.Installed.t()
  def absent_module(_value), do: 42

  @spec for_ever() :: :ok
  def for_ever do
    receive do
      :stop -> :ok
    after
      :infinity -> :never
    end
  end

  @spec lambda_result([integer()]) :: [integer()]
  def lambda_result(numbers), do: apply_to(numbers, fn n -> if n > 0, do: n, else: :negative end) # expect: bad-argument

  @spec apply_to([integer()], (integer() -> integer())) :: [integer()]
  def apply_to(numbers, fun), do: Enum.map(numbers, fun)

  # A helper that hands on a part of another function's union writes no alternative.
  @spec handed_on(Macro.t()) :: keyword()
  def handed_on(ast), do: Keyword.delete(lists_only(Macro.expand(ast, __ENV__)), :a)

  defp lists_only(list) when is_list(list), do: Enum.reverse(list)
  defp lists_only(other), do: other

  @spec by_unknown_argument(term()) :: integer()
  def by_unknown_argument(value), do: size(value)

  defp size(nil), do: nil
  defp size(list), do: length(list)

  def three_deep, do: first(:atom) # expect: bad-argument

  defp first(value), do: second(value)
  defp second(value), do: third(value)
  defp third(value), do: value + 1

  @spec in_one_clause({:ok, integer()} | :error) :: String.t()
  def in_one_clause(result), do: shout(result) # expect: bad-argument

  defp shout({:ok, text}), do: String.upcase(text)
  defp shout(:error), do: ""

  # The first character never closes a bracket, which no type tells.
  def by_first_state(text), do: depth(text, :first)

  defp depth("[" <> _, :first), do: 1
  defp depth("]" <> _, depth), do: depth - 1

  def no_clause, do: only_lists(:atom) # expect: bad-argument

  defp only_lists([]), do: 0
  defp only_lists([_ | _]), do: 1

  # `value.name` on an unknown value may be a call, which does not make the value a map.
  def module_or_map(scm) do
    if scm.fetchable?, do: scm.checkout([]), else: :ok
  end

  @type stream :: (integer() -> {:more, stream()} | :done)

  @spec recursive_arrow(stream()) :: (integer() -> {:more, (integer() -> term())})
  def recursive_arrow(stream), do: stream

  @spec reraised((-> term())) :: :ok
  def reraised(fun) do
    fun.()
    :ok
  catch
    kind, reason -> :erlang.raise(kind, reason, __STACKTRACE__)
  end

  @spec native() :: integer()
  def native, do: stub() + 1

  defp stub, do: :erlang.nif_error(:not_loaded)
end
