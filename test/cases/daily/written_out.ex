# Tables and strings that a call spells out.
defmodule DailyWrittenOut do
  use Melix

  @sizes for n <- 1..20, do: {:"size_#{n}", n}

  @spec of_long_list() :: 19
  def of_long_list, do: @sizes[:size_19]

  @spec of_any_key(atom()) :: integer()
  def of_any_key(key), do: @sizes[key] # expect: bad-return

  @spec under_string() :: [atom()]
  def under_string do
    manifest = %{"version" => 1, "latest" => [:a]}
    manifest["latest"]
  end

  @spec under_any_string(String.t()) :: integer()
  def under_any_string(key), do: %{"version" => 1}[key] # expect: bad-return

  @spec in_dictionary(%{String.t() => integer()}) :: integer()
  def in_dictionary(counts), do: counts["latest"] # expect: bad-return

  @spec beside_a_matched_key(map()) :: String.t()
  def beside_a_matched_key(%{"id" => _id} = params), do: String.trim(params["name"])
  def beside_a_matched_key(params), do: String.trim(params["name"])

  @spec with_a_wrong_default(map()) :: String.t()
  def with_a_wrong_default(%{"id" => _id} = params), do: String.trim(Map.get(params, "name", 0)) # expect: bad-argument
  def with_a_wrong_default(_params), do: ""

  @spec line_end(binary()) :: non_neg_integer() | nil
  def line_end(text) do
    case :binary.match(text, "\r\n") do
      {at, 2} -> at
      :nomatch -> nil
    end
  end

  @spec either_end(binary()) :: non_neg_integer() | nil
  def either_end(text) do
    case :binary.match(text, ["\r\n", "\n"]) do # expect: non-exhaustive
      {at, 2} -> at
      :nomatch -> nil
    end
  end

  @spec any_end(binary(), nonempty_binary()) :: non_neg_integer() | nil
  def any_end(text, ending) do
    case :binary.match(text, ending) do # expect: non-exhaustive
      {at, 2} -> at
      :nomatch -> nil
    end
  end

  @spec with_a_default(keyword()) :: term()
  def with_a_default(options), do: Map.put_new(Map.new(options), :cache, false).port

  @spec size(Path.t()) :: non_neg_integer()
  def size(path), do: File.stat!(path).size

  @spec address(:inet.ip_address()) :: String.t()
  def address(ip), do: "#{:inet.ntoa(ip)}"

  @spec aliased(Macro.t()) :: module() | nil
  def aliased({:__aliases__, _meta, parts}), do: Module.concat(parts)
  def aliased(_other), do: nil
end
