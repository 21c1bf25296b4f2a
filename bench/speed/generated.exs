defmodule Bench.Generated do
  @moduledoc """
  A correct application of any size, in groups of ten modules of a hundred lines: a behaviour and
  nine implementations. Each calls the one before it, and the first calls into the group before.

  Its style is `:plain`, `:strict` or `:chained`. The last has no specs. One of its functions calls
  itself in each module before, through the whole application, and another in cycles of 450 modules.
  """

  alias Bench.Workspace

  @groups_in_cycle 50

  def files(modules, style),
    do: 1..div(modules, 10) |> Enum.flat_map(&group(names(&1), style)) |> Map.new()

  def file(group, index), do: "lib/#{name(group)}/shelf_#{index}.ex"

  @doc """
  Writes the sources and their beams, and gives the directory of those. Elixir would need minutes
  for a million lines, so one group is compiled, and the others are copies of it under other names.
  """
  def multiply(modules, style, root) do
    seed = Workspace.directory("seed")
    seed_names = %{own: name(99_997), before: name(99_998), in_cycle: name(99_999)}
    sources = Map.new(group(seed_names, style))
    Workspace.write(seed, sources)
    Workspace.elixirc(Map.keys(sources), seed)
    Workspace.write(root, files(modules, style))

    for path <- Path.wildcard("#{seed}/*.beam"), group <- 1..div(modules, 10) do
      names = Map.new(names(group), fn {role, name} -> {seed_names[role], name} end)
      rename = fn bytes -> String.replace(bytes, Map.keys(names), &Map.fetch!(names, &1)) end
      {:ok, _module, chunks} = :beam_lib.all_chunks(File.read!(path))
      {:ok, beam} = :beam_lib.build_module(Enum.map(chunks, &renamed(&1, rename, {seed, root})))
      Workspace.write(root, %{"ebin/#{rename.(Path.basename(path))}" => beam})
    end

    Path.join(root, "ebin")
  end

  defp renamed({~c"Dbgi" = id, bytes}, rename, {old_root, root}) do
    {:debug_info_v1, backend, {version, module, specs}} = :erlang.binary_to_term(bytes)
    module = %{module | file: String.replace_prefix(module.file, old_root, root)}
    plain = :erlang.term_to_binary({:debug_info_v1, backend, {version, module, specs}})
    <<131, term::binary>> = rename.(plain)
    {id, <<131, 80, byte_size(term)::32, :zlib.compress(term)::binary>>}
  end

  defp renamed({id, bytes}, rename, _roots), do: {id, rename.(bytes)}

  # All names have one length, so that one can replace another inside a beam.
  defp name(group), do: "G" <> String.pad_leading("#{group}", 5, "0")

  # The first group comes after itself.
  defp names(group) do
    in_cycle = if rem(group, @groups_in_cycle) == 1, do: group + @groups_in_cycle, else: group
    %{own: name(group), before: name(max(group - 1, 1)), in_cycle: name(in_cycle - 1)}
  end

  defp group(%{own: own} = names, style) do
    header = if style == :strict, do: "use Melix", else: ""

    shelves =
      for index <- 1..9 do
        earlier = &if(index == 1, do: "#{&1}.Shelf9", else: "#{own}.Shelf#{index - 1}")
        calls = if style == :chained, do: calls(earlier.(names.before), earlier.(names.in_cycle))
        {"lib/#{own}/shelf_#{index}.ex", shelf(own, index, earlier.(names.before), header, calls)}
      end

    for {file, source} <- [{"lib/#{own}/storage.ex", behaviour(own, header)} | shelves],
        do: {file, if(style == :chained, do: Workspace.without_specs(source), else: source)}
  end

  defp calls(before, in_cycle) do
    """
      def depth([]), do: {:error, :empty}
      def depth([_last]), do: {:ok, 0}
      def depth([_item | rest]), do: with({:ok, depth} <- #{before}.depth(rest), do: {:ok, depth + 1})

      def pass(0, item), do: {:kept, item}
      def pass(turns, item), do: #{in_cycle}.pass(turns - 1, item)
    """
  end

  defp behaviour(group, header) do
    """
    defmodule #{group}.Storage do
      #{header}
      @moduledoc "A place for items."

      @type item :: {:item, atom(), non_neg_integer()}
      @type reason :: :empty | {:missing, atom()} | {:invalid, String.t()}

      @callback first([item]) :: {:ok, item} | {:error, reason}
      @callback label() :: String.t()
    #{Enum.map_join(1..11, &describer/1)}end
    """
  end

  defp describer(index) do
    """

      @doc "Words a reason."
      @spec describe#{index}(reason) :: String.t()
      def describe#{index}(:empty), do: "nothing in #{index}"
      def describe#{index}({:missing, key}), do: "no " <> Atom.to_string(key)

      def describe#{index}({:invalid, text}),
        do: text |> String.trim() |> String.downcase()
    """
  end

  defp shelf(group, index, other, header, calls) do
    """
    defmodule #{group}.Shelf#{index} do
      #{header}
      @moduledoc "Holds items."
      @behaviour #{group}.Storage

      alias #{group}.Storage

      defstruct name: "", items: [], counts: %{}, limit: nil

      @type t :: %__MODULE__{
              name: String.t(),
              items: [Storage.item()],
              counts: %{optional(atom()) => non_neg_integer()},
              limit: pos_integer() | nil
            }

      @impl true
      def first([]), do: {:error, :empty}
      def first([item | _rest]), do: {:ok, item}

      @impl true
      def label, do: "shelf #{index}"

      @doc "An empty shelf."
      @spec new(String.t(), keyword(pos_integer())) :: t
      def new(name, options \\\\ []) do
        %__MODULE__{name: name, limit: Keyword.get(options, :limit)}
      end

      @doc "Finds an item."
      @spec find(t, atom()) :: {:ok, Storage.item()} | {:error, Storage.reason()}
      def find(%__MODULE__{items: items}, key) do
        case Enum.find(items, fn {:item, name, _count} -> name == key end) do
          nil -> {:error, {:missing, key}}
          item -> {:ok, item}
        end
      end

      @doc "Adds an item, if there is room."
      @spec add(t, atom(), non_neg_integer()) :: {:ok, t} | {:error, Storage.reason()}
      def add(%__MODULE__{} = shelf, key, count) do
        if shelf.limit == nil or length(shelf.items) < shelf.limit do
          items = [{:item, key, count} | shelf.items]
          {:ok, %{shelf | items: items, counts: Map.put(shelf.counts, key, count)}}
        else
          {:error, {:invalid, "\#{shelf.name} is full"}}
        end
      end

      @doc "Copies an item from the shelf before."
      @spec copy(t, #{other}.t(), atom()) :: {:ok, t} | {:error, String.t()}
      def copy(shelf, source, key) do
        with {:ok, {:item, name, count}} <- #{other}.find(source, key),
             {:ok, shelf} <- add(shelf, name, count) do
          {:ok, shelf}
        else
          {:error, reason} -> {:error, Storage.describe#{index}(reason)}
        end
      end

      @doc "The number of pieces."
      @spec total(t) :: integer()
      def total(shelf) do
        Enum.reduce(shelf.items, 0, fn {:item, _name, count}, sum -> sum + count end)
      end

      @doc "The names of the items in stock."
      @spec names(t) :: [String.t()]
      def names(shelf) do
        shelf.items
        |> Enum.filter(fn {:item, _name, count} -> count > 0 end)
        |> Enum.map(fn {:item, name, _count} -> Atom.to_string(name) end)
        |> Enum.sort()
      end

      @doc "Reads counts of two bytes each."
      @spec decode(binary(), [non_neg_integer()]) :: {:ok, [non_neg_integer()]} | :error
      def decode(<<count::16, rest::binary>>, counts), do: decode(rest, [count | counts])
      def decode(<<>>, counts), do: {:ok, Enum.reverse(counts)}
      def decode(_rest, _counts), do: :error

      @doc "A line for each item."
      @spec report(t) :: [String.t()]
      def report(shelf) do
        for {:item, name, count} <- shelf.items do
          "\#{name}: \#{level(count)}"
        end
      end

      @spec level(non_neg_integer()) :: :none | :low | :high
      defp level(count) do
        cond do
          count == 0 -> :none
          count < 10 -> :low
          true -> :high
        end
      end

      def size(shelf), do: map_size(shelf.counts)
    #{calls}end
    """
  end
end
