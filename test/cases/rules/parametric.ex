# Parametric modules: several parameters, defaults, and inference through other constructs.
defmodule RulesParametric do
  defmodule Dict do
    use Melix
    @param key
    @param value \\ atom()
    @opaque t :: [{key, value}]
    @type error :: {:error, :missing}

    @spec new() :: t
    def new, do: []

    @spec put(t, key, value) :: t
    def put(dict, key, value), do: [{key, value} | dict]

    @spec fetch(t, key) :: {:ok, value} | error
    def fetch([{key, value} | _], key), do: {:ok, value}
    def fetch([_ | rest], key), do: fetch(rest, key)
    def fetch([], _key), do: {:error, :missing}

    @spec keys(t) :: [key]
    def keys(dict), do: Enum.map(dict, &elem(&1, 0))

    @spec each(t, (key, value -> term())) :: :ok
    def each(dict, fun), do: Enum.each(dict, fn {key, value} -> fun.(key, value) end)

    @spec by_own_name(key, value) :: t
    def by_own_name(key, value), do: __MODULE__.put(__MODULE__.new(), key, value)

    @spec mixed_up(key, value) :: t
    def mixed_up(key, value), do: put(new(), value, key) # expect: bad-argument

    @spec not_known(key) :: integer()
    def not_known(key), do: key + 1 # expect: bad-argument|opaque-violation

    @spec tested(key) :: integer()
    def tested(key) when is_integer(key), do: key + 1
    def tested(_key), do: 0

    @spec flipped(t) :: Dict[key: value, value: key].t
    def flipped(dict), do: Enum.map(dict, fn {key, value} -> {value, key} end)
  end

  defmodule Client do
    use Melix
    definstance Ages, Dict[key: String.t(), value: non_neg_integer()]

    @spec by_default() :: Dict[key: integer()].t
    def by_default, do: Dict.put(Dict.new(), 1, :a)

    @spec against_the_default() :: Dict[key: integer()].t
    def against_the_default, do: Dict.put(Dict.new(), 1, "a") # expect: bad-return|bad-argument

    @spec without_parameters() :: Dict.error()
    def without_parameters, do: {:error, :missing}

    @spec two_instances() :: {Dict[key: integer()].t, Dict[key: atom()].t}
    def two_instances, do: {Dict.put(Dict.new(), 1, :a), Dict.put(Dict.new(), :a, :a)}

    @spec one_value_two_types() :: {Dict[key: integer()].t, Dict[key: atom()].t}
    def one_value_two_types do
      empty = Dict.new()
      {empty, empty} # expect: bad-return
    end

    @spec in_branches(boolean()) :: Dict[key: integer()].t
    def in_branches(flag), do: if(flag, do: Dict.new(), else: Dict.put(Dict.new(), 1, :a))

    @spec joined_first(boolean()) :: Dict[key: integer()].t
    def joined_first(flag) do
      dict = if flag, do: Dict.new(), else: Dict.put(Dict.new(), 1, :a)
      Dict.put(dict, 2, :b)
    end

    @spec in_a_list() :: [Dict[key: integer()].t]
    def in_a_list, do: Enum.map(1..3, &Dict.put(Dict.new(), &1, :a))

    @spec in_a_map() :: %{dict: Dict[key: integer()].t}
    def in_a_map, do: %{dict: Dict.new()}

    @spec through_a_variable() :: [integer()]
    def through_a_variable do
      m = Dict
      m.keys(m.put(m.new(), 1, :a))
    end

    @spec by_match() :: String.t()
    def by_match do
      case Dict.new() |> Dict.put(:name, "a") |> Dict.fetch(:name) do
        {:ok, name} -> String.upcase(name)
        {:error, :missing} -> ""
      end
    end

    @spec used_wrongly() :: String.t()
    def used_wrongly do
      {:ok, name} = Dict.new() |> Dict.put(:name, 1) |> Dict.fetch(:name)
      String.upcase(name) # expect: bad-argument
    end

    @spec used_then_widened() :: term()
    def used_then_widened do
      dict = Dict.put(Dict.new(), :name, "a")
      {:ok, name} = Dict.fetch(dict, :name)
      String.upcase(name)
      Dict.put(dict, :age, 1) # expect: bad-argument
    end

    @spec in_a_lambda(Dict[key: integer()].t) :: :ok
    def in_a_lambda(dict), do: Dict.each(dict, fn key, _value -> Atom.to_string(key) end) # expect: bad-argument

    @spec polymorphic(k) :: Dict[key: k].t when k: var
    def polymorphic(key), do: Dict.put(Dict.new(), key, :a)

    @spec through_it() :: [integer()]
    def through_it, do: Dict.keys(Dict.put(polymorphic(1), 2, :b))

    @spec by_helper() :: Dict[key: integer()].t
    def by_helper, do: Dict.put(empty(), 1, :a)

    @spec by_helper_again() :: Dict[key: atom()].t
    def by_helper_again, do: Dict.put(empty(), :a, :a)

    defp empty, do: Dict.new()

    @spec captured([Dict[key: integer()].t]) :: [[integer()]]
    def captured(dicts), do: Enum.map(dicts, &Dict.keys/1)

    @spec from_dynamic(dynamic()) :: [atom()]
    def from_dynamic(dict), do: Dict.keys(dict)

    @spec named() :: {:ok, non_neg_integer()} | Dict.error()
    def named, do: Ages.new() |> Ages.put("a", 1) |> Dict.fetch("a")

    def named_wrongly, do: Ages.put(Ages.new(), "a", -1) # expect: bad-argument

    @spec named_type(Ages.t()) :: [String.t()]
    def named_type(ages), do: Dict.keys(ages)

    def unknown_parameter, do: instance(Dict[kee: atom()]).new() # expect: bad-instantiation
    def missing_parameter, do: instance(Dict[value: atom()]).new() # expect: bad-instantiation
    def unknown_type(value), do: assume(value, Dict.missing()) # expect: unknown-type|bad-instantiation

    @spec explicit(k) :: term() when k: var
    def explicit(key), do: instance(Dict[key: k]).put(Dict.new(), key, :a)
  end
end
