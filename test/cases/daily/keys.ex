defmodule DailyKeys do
  use Melix
  defstruct [:name]

  @type t :: %__MODULE__{name: String.t()}
  @type option :: {:tries, pos_integer()} | {:label, String.t()}
  @weights [light: 1, heavy: 9]
  @names %{1 => "one", 2 => "two", 3 => "three"}

  @spec of_struct(t()) :: term()
  def of_struct(user), do: Map.get(user, :nmae) # expect: absent-key

  @spec of_params(%{String.t() => String.t()}) :: boolean()
  def of_params(params), do: Map.has_key?(params, :id) # expect: absent-key

  @spec of_options([option()]) :: term()
  def of_options(options), do: Keyword.get(options, :trys, 3) # expect: absent-key

  @spec of_either(%{a: 1} | %{b: 2}) :: term()
  def of_either(map), do: map[:b]

  @spec counts([atom()]) :: map()
  def counts(words), do: Enum.reduce(words, %{}, &Map.put(&2, &1, Map.get(&2, :total, 0)))

  @spec through_helper(%{a: 1}) :: term()
  def through_helper(map), do: fallback(map)

  defp fallback(map), do: map[:b] || map[:a]

  @spec weight(:light | :heavy) :: integer()
  def weight(kind), do: @weights[kind]

  @spec missing_weight(:light | :medium) :: integer()
  def missing_weight(kind), do: @weights[kind] # expect: bad-return

  @spec name(1..3) :: String.t()
  def name(number), do: Map.get(@names, number)

  @spec missing_name(1..4) :: String.t()
  def missing_name(number), do: @names[number] # expect: bad-return

  @spec unknown_name(map()) :: String.t()
  def unknown_name(params), do: @names[params.number]

  @spec day(0..2) :: String.t()
  def day(index), do: Enum.at(["Mon", "Tue", "Wed"], index)

  @spec missing_day(0..3) :: String.t()
  def missing_day(index), do: Enum.at(["Mon", "Tue", "Wed"], index) # expect: bad-return

  @spec tries([option()]) :: pos_integer()
  def tries(options), do: options |> Keyword.validate!([:label, tries: 3]) |> Keyword.get(:tries)

  @spec label([option()]) :: String.t()
  def label(options), do: Keyword.validate!(options, [:label, tries: 3])[:label] # expect: bad-return

  @spec nil_label([option()]) :: String.t()
  def nil_label(options), do: Keyword.validate!(options, label: nil)[:label] # expect: bad-return

  @spec not_allowed(keyword()) :: term()
  def not_allowed(options), do: Keyword.validate!(options, tries: 3)[:trys] # expect: absent-key
end
