# Code whose types could grow without end, and faults that the soundness generator looks for.
defmodule RulesGrowth do
  defmodule Box do
    use Melix
    @opaque state
    @callback new() :: state
    @callback get(state) :: integer()
  end

  defmodule One do
    use Melix
    @behaviour Box
    @opaque state :: 1
    def new, do: 1
    def get(state), do: state
  end

  defmodule Strict do
    use Melix
    @type pack :: {m :: behaviour(Box), m.state}

    @spec no_pair(term()) :: pack
    def no_pair(value), do: value # expect: bad-return

    @spec no_module(behaviour(Box)) :: pack
    def no_module(m), do: m.new() # expect: bad-return

    @spec joined((-> pack), boolean()) :: integer()
    def joined(open, flag) do
      {m, state} = if flag, do: open.(), else: {One, One.new()}
      m.get(state)
    end

    @spec field_of_an_atom(%{y: 1} | :other) :: term()
    def field_of_an_atom(value), do: value.y # expect: bad-match

    @spec improper(:a | [integer()]) :: [1]
    def improper(tail), do: for(_ <- [1 | tail], do: 1) # expect: bad-argument

    @spec no_stream((integer() -> 1)) :: [1]
    def no_stream(fun), do: for(_ <- fun, do: 1) # expect: bad-argument

    @spec expanded(Macro.t()) :: Macro.t()
    defmacro expanded(ast), do: Macro.expand(ast, __CALLER__)

    @spec by_length(atom() | [integer()], integer()) :: [integer()]
    def by_length(value, n) when length(value) == n, do: value
    def by_length(_value, _n), do: []

    @spec by_with(atom() | [integer()]) :: [integer()] | false
    def by_with(value), do: with(true <- is_list(value), do: value)

    @spec state_of_another_kind(integer()) :: :ok
    def state_of_another_kind(n) do
      {:ok, agent} = Agent.start_link(fn -> n end)
      Agent.update(agent, fn _ -> "none" end) # expect: bad-argument
    end

    @table Map.new(1..3000, &{:"key#{&1}", &1})
    @spec from_a_table(atom()) :: pos_integer()
    def from_a_table(key), do: Map.fetch!(@table, key)

    # Newer compilers take exponential time on this themselves.
    if Version.match?(System.version(), "< 1.19.0") do
      @spec options(integer()) :: {%{optional(atom()) => integer()}, keyword(integer())}
      def options(n) do
        unquote(
          Enum.reduce(1..40, quote(do: {%{}, []}), fn i, inner ->
            quote do
              {map, list} = unquote(inner)
              map = if var!(n) == unquote(i), do: Map.put(map, unquote(:"k#{i}"), 1), else: map
              list = if var!(n) > unquote(i), do: [{unquote(:"k#{i}"), 1} | list], else: list
              {map, list}
            end
          end)
        )
      end
    end

    @spec nested_folds([integer()]) :: [integer()]
    def nested_folds(numbers) do
      unquote(
        Enum.reduce(1..30, quote(do: [1]), fn _, inner ->
          quote(do: Enum.reduce(var!(numbers), [], fn n, acc -> [n | acc] ++ unquote(inner) end))
        end)
      )
    end
  end

  defmodule Plain do
    def overloaded, do: :erlang.tuple_to_list(:queue.new()) # expect: opaque-violation

    @units ~w(second seconds minute minutes hour hours day days week weeks)a
    def period(value) do
      case value do
        value when is_integer(value) or (is_integer(elem(value, 0)) and elem(value, 1) in @units) -> amount(value)
        nil -> 0
        _other -> 1
      end
    end

    defp amount(n) when is_integer(n), do: n
    defp amount({n, _unit}), do: n

    def raising(reason), do: :erlang.error(reason, :no_list) # expect: bad-argument

    @spec options(map(), term()) :: map()
    def options(map, n) do
      unquote(
        Enum.reduce(1..40, quote(do: var!(map)), fn i, inner ->
          quote do
            map = unquote(inner)
            if var!(n) == unquote(i), do: Map.put(map, unquote(:"k#{i}"), 1), else: map
          end
        end)
      )
    end
  end
end
