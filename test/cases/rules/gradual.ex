# Partly dynamic types, overloads, bounded variables and function types in strict code.
defmodule RulesGradual do
  defmodule Library do
    @spec pair() :: {term(), integer() | nil}
    def pair, do: {1, 2}
    @spec row() :: tuple()
    def row, do: {1}
    @spec settings() :: map()
    def settings, do: %{}
    @spec options() :: keyword()
    def options, do: []
    @spec callback() :: fun()
    def callback, do: &abs/1
    @spec same(a) :: a when a: var
    def same(a), do: a
    @spec either(integer()) :: integer()
    @spec either(binary()) :: binary()
    def either(value), do: value

    defmacro __using__(_) do
      quote do
        @spec injected(integer() | nil) :: integer()
        def injected(n), do: n
      end
    end
  end

  defmodule Top do
    use Melix
    @spec anything() :: term()
    def anything, do: 1
  end

  defmodule PlainCaller do
    @spec may_fit() :: integer()
    def may_fit, do: Top.anything()
  end

  defmodule Strict do
    use Melix
    use Library

    @spec top_from_strict() :: integer()
    def top_from_strict, do: Top.anything() # expect: bad-return

    @spec static_part() :: {atom(), integer()}
    def static_part, do: Library.pair() # expect: bad-return

    @spec dynamic_part() :: {atom(), integer() | nil}
    def dynamic_part, do: Library.pair()

    @spec distributed({dynamic(), :a | :b}) :: {integer(), :a} | {atom(), :b}
    def distributed(pair), do: pair

    @spec in_a_union(dynamic() | nil) :: integer()
    def in_a_union(value), do: value # expect: bad-return

    @spec in_a_list([dynamic()]) :: [integer()]
    def in_a_list(list), do: list

    @spec may_be_empty([dynamic()]) :: [integer(), ...]
    def may_be_empty(list), do: list # expect: bad-return

    @spec in_an_arrow((dynamic() -> dynamic())) :: (integer() -> atom())
    def in_an_arrow(fun), do: fun

    @spec wanted_dynamic(integer() | nil) :: {dynamic(), dynamic() and (integer() | nil)}
    def wanted_dynamic(n), do: {n, n}

    @spec outside_the_bound(integer() | nil) :: dynamic() and integer()
    def outside_the_bound(n), do: n # expect: bad-return

    @spec narrowed_dynamic(dynamic()) :: integer()
    def narrowed_dynamic(value) when is_atom(value), do: value # expect: bad-return
    def narrowed_dynamic(value), do: value

    @spec plain_containers() :: integer()
    def plain_containers do
      elem(Library.row(), 0) + Library.settings().size + Library.options()[:size] + Library.callback().(1)
    end

    @spec plain_variable() :: atom()
    def plain_variable, do: Library.same(1) # expect: bad-return

    @spec plain_overload() :: binary()
    def plain_overload, do: Library.either("a")

    @spec wrong_plain_overload() :: binary()
    def wrong_plain_overload, do: Library.either(1) # expect: bad-return

    def without_a_spec(value), do: value.name <> value[:rest] <> elem(value.pair, 0)
    def still_checked(value), do: String.upcase(length(value)) # expect: bad-argument

    @spec inferred_inside() :: atom()
    def inferred_inside, do: public_without_a_spec() # expect: bad-return
    def public_without_a_spec, do: 1

    @spec maybe_nil_helper(integer()) :: integer()
    def maybe_nil_helper(n), do: positive(n) + 1 # expect: bad-argument
    defp positive(n), do: if(n > 0, do: n)

    @spec private_with_a_spec(integer()) :: integer()
    defp private_with_a_spec(n), do: n
    def calls_it, do: private_with_a_spec(nil) # expect: bad-argument

    @spec predicate(integer()) :: true
    @spec predicate(not integer()) :: false
    def predicate(value), do: is_integer(value)

    @spec refined(integer()) :: number()
    @spec refined(pos_integer()) :: pos_integer()
    def refined(n), do: n

    @spec both_hold(pos_integer()) :: pos_integer()
    def both_hold(n), do: refined(n)

    @spec overloaded_on_dynamic(dynamic()) :: true
    def overloaded_on_dynamic(value), do: predicate(value)

    @spec overloaded_capture([integer() | atom()]) :: [boolean()]
    def overloaded_capture(values), do: Enum.map(values, &predicate/1)

    @spec overloaded_lambda() :: (integer() -> integer()) and (atom() -> atom())
    def overloaded_lambda, do: fn value -> value end

    @spec wrong_overloaded_lambda() :: (integer() -> integer()) and (atom() -> atom())
    def wrong_overloaded_lambda, do: fn _value -> 1 end # expect: bad-return

    @spec two_arguments(integer(), integer()) :: :same
    @spec two_arguments(atom(), atom()) :: :same
    def two_arguments(_a, _b), do: :same

    @spec off_the_diagonal(integer() | atom(), integer() | atom()) :: :same
    def off_the_diagonal(a, b), do: two_arguments(a, b) # expect: bad-argument

    @spec union_of_functions((integer() -> :a) | (number() -> :b)) :: :a | :b
    def union_of_functions(fun), do: fun.(1)

    @spec too_wide_for_one((integer() -> :a) | (number() -> :b)) :: :a | :b
    def too_wide_for_one(fun), do: fun.(1.5) # expect: bad-argument

    @spec any_arity((integer() -> 1)) :: {(... -> integer()), fun()}
    def any_arity(fun), do: {fun, any_result(fun)}

    @spec any_result((... -> integer())) :: (integer() -> integer())
    def any_result(fun), do: fun

    @spec wrong_result((integer() -> 1 | nil)) :: (... -> integer())
    def wrong_result(fun), do: fun # expect: bad-return

    @spec maybe_function((-> integer()) | nil) :: integer()
    def maybe_function(fun), do: fun.() # expect: bad-argument

    @spec function_or_value((-> integer()) | integer()) :: integer()
    def function_or_value(fun) when is_function(fun, 0), do: fun.()
    def function_or_value(n), do: n

    @spec wrong_arity((integer() -> integer())) :: integer()
    def wrong_arity(fun), do: fun.(1, 2) # expect: bad-argument

    @spec bound_lambda([integer()]) :: [integer()]
    def bound_lambda(numbers) do
      double = fn n -> n * 2 end
      Enum.map(numbers, double)
    end

    @spec bound_lambda_result([integer()]) :: [integer()]
    def bound_lambda_result(numbers) do
      show = fn n -> Integer.to_string(n) end
      Enum.map(numbers, show) # expect: bad-return
    end

    @spec bound_capture([atom()]) :: term()
    def bound_capture(names) do
      size = &String.length/1
      Enum.map(names, size) # expect: bad-argument
    end

    @spec compose((a -> b), (b -> c)) :: (a -> c) when a: var, b: var, c: var
    def compose(f, g), do: fn x -> g.(f.(x)) end

    @spec composed() :: (integer() -> non_neg_integer())
    def composed, do: compose(&Integer.to_string/1, &String.length/1)

    @spec composed_wrongly() :: term()
    def composed_wrongly, do: compose(&String.length/1, &String.length/1) # expect: bad-argument

    @spec identity(a) :: a when a: var
    def identity(a), do: a

    @spec polymorphic_capture([integer()]) :: [integer()]
    def polymorphic_capture(numbers), do: Enum.map(numbers, &identity/1)

    @spec polymorphic_value() :: {integer(), atom()}
    def polymorphic_value do
      same = &identity/1
      {same.(1), same.(:a)}
    end

    @spec twice((a -> a), a) :: a when a: var
    def twice(fun, a), do: fun.(fun.(a))

    @spec twice_called() :: integer()
    def twice_called, do: twice(&(&1 + 1), 0)

    @spec twice_wrongly() :: term()
    def twice_wrongly, do: twice(&Integer.to_string/1, 0) # expect: bad-argument

    @spec bounded(n) :: n when n: number()
    def bounded(n), do: if(n > 0, do: n, else: 0) # expect: bad-return

    @spec only_a_bound(n) :: integer() when n: integer()
    def only_a_bound(n), do: n

    @spec keeps_fields(m) :: {m, integer()} when m: %{..., id: integer()}
    def keeps_fields(map), do: {map, map.id}

    @spec kept() :: atom()
    def kept, do: elem(keeps_fields(%{id: 1, name: :a}), 0).name

    @spec expanded(list) :: element when list: [element, ...], element: var
    def expanded(list), do: hd(list)

    @spec through_bounds() :: atom()
    def through_bounds, do: expanded([1]) # expect: bad-return

    @type tree(a) :: :leaf | {tree(a), a, tree(a)}

    @spec insert(tree(a), a) :: tree(a) when a: var
    def insert(:leaf, a), do: {:leaf, a, :leaf}
    def insert({left, b, right}, a) when a < b, do: {insert(left, a), b, right}
    def insert({left, b, right}, a), do: {left, b, insert(right, a)}

    @spec to_list(tree(a)) :: [a] when a: var
    def to_list(:leaf), do: []
    def to_list({left, a, right}), do: to_list(left) ++ [a | to_list(right)]

    @spec map_tree(tree(a), (a -> b)) :: tree(b) when a: var, b: var
    def map_tree(:leaf, _fun), do: :leaf
    def map_tree({left, a, right}, fun), do: {map_tree(left, fun), fun.(a), map_tree(right, fun)}

    @spec sorted([integer()]) :: [String.t()]
    def sorted(numbers), do: numbers |> Enum.reduce(:leaf, &insert(&2, &1)) |> map_tree(&Integer.to_string/1) |> to_list()

    @spec sorted_wrongly([integer()]) :: [atom()]
    def sorted_wrongly(numbers), do: numbers |> Enum.reduce(:leaf, &insert(&2, &1)) |> to_list() # expect: bad-return

    @spec bind({:ok, a} | {:error, e}, (a -> {:ok, b} | {:error, e})) :: {:ok, b} | {:error, e}
          when a: var, b: var, e: var
    def bind({:ok, a}, fun), do: fun.(a)
    def bind(error, _fun), do: error

    @spec chained({:ok, integer()} | {:error, :nan}) :: {:ok, String.t()} | {:error, :nan | :zero}
    def chained(result), do: bind(result, fn 0 -> {:error, :zero}; n -> {:ok, "#{n}"} end)

    @spec defaulted(integer(), String.t()) :: String.t()
    def defaulted(n, unit \\ :metres), do: "#{n}" <> unit # expect: bad-argument

    @spec strings(String.t()) :: integer()
    def strings("a"), do: 1

    @spec by_pin(atom(), atom() | integer()) :: integer()
    def by_pin(name, value) do
      case value do
        ^name -> 0
        other -> other # expect: bad-return
      end
    end

    @spec lists([integer()]) :: integer()
    def lists([a, b | _]), do: a + b # expect: non-exhaustive
    def lists([]), do: 0

    @spec in_a_lambda([{:ok, integer()} | :error]) :: [integer()]
    def in_a_lambda(results), do: Enum.map(results, fn {:ok, n} -> n end) # expect: non-exhaustive

    @spec guard_leaves_out(integer()) :: :positive | :negative
    def guard_leaves_out(n) when n > 0, do: :positive # expect: non-exhaustive
    def guard_leaves_out(n) when n < 0, do: :negative

    @spec cannot_match(integer()) :: term()
    def cannot_match(n), do: {_, _} = n # expect: bad-match

    @spec out_of_range({integer()}) :: term()
    def out_of_range(tuple), do: elem(tuple, 1) # expect: bad-argument

    @spec replaced({integer(), atom()}) :: {integer(), binary()}
    def replaced(pair), do: put_elem(pair, 1, "a")

    @spec received() :: integer()
    def received, do: receive(do: ({:n, n} -> n), after: (10 -> nil)) # expect: bad-return

    @spec not_a_boolean(integer() | nil) :: boolean()
    def not_a_boolean(n), do: n and true # expect: bad-argument

    @spec not_enumerable(integer()) :: [term()]
    def not_enumerable(n), do: for(i <- n, do: i) # expect: bad-argument

    @spec merged(%{a: integer()}) :: %{a: atom(), b: integer()}
    def merged(map), do: Map.merge(map, %{a: :a, b: 1})

    @spec without(%{a: integer(), b: atom()}) :: {%{a: integer()}, %{b: atom()}, {atom(), %{a: integer()}}}
    def without(map), do: {Map.delete(map, :b), Map.take(map, [:b]), Map.pop(map, :b)}

    @spec added_by_update(%{a: integer()}) :: term()
    def added_by_update(map), do: %{map | b: 1} # expect: bad-match

    @spec present(%{optional(:a) => integer()}) :: integer()
    def present(map), do: if(Map.has_key?(map, :a), do: map.a, else: 0)

    @spec required_by_access(%{a: integer()}) :: integer()
    def required_by_access(map), do: map[:a] + Map.get(map, :a)

    @spec by_variable_key(%{optional(atom()) => integer()}, atom()) :: integer()
    def by_variable_key(map, key) do
      case map do
        %{^key => n} -> n
        %{} -> 0
      end
    end

    @spec by_string_key(%{optional(String.t()) => integer()}) :: integer()
    def by_string_key(%{"n" => n}), do: n
    def by_string_key(_map), do: 0

    @spec string_keys() :: %{optional(String.t()) => integer()}
    def string_keys, do: %{"a" => 1, "b" => :two} # expect: bad-return
  end
end
