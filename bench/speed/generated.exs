defmodule Bench.Generated do
  @moduledoc """
  A correct application of any size, in groups of ten modules of a hundred lines: a behaviour and
  nine implementations. Each calls the one before it, and the first calls into the group before.
  """

  alias Bench.Workspace

  @doc "`header` is `use Melix`, or nothing."
  def files(modules, header) do
    groups = div(modules, 10)
    1..groups |> Enum.flat_map(&group(&1, before(&1, groups), header)) |> Map.new()
  end

  def file(group, index), do: "lib/#{name(group)}/shelf_#{index}.ex"

  @doc """
  A strict application's sources and beams, without the minutes that Elixir needs for a million
  lines: `ebin` holds a compiled application of at least two groups, whose second is renamed.
  """
  def multiply(ebin, modules, root) do
    groups = div(modules, 10)
    Workspace.write(root, files(modules, "use Melix"))
    File.mkdir_p!(Path.join(root, "ebin"))
    old_root = Path.expand("../../../../..", ebin)

    for path <- Path.wildcard("#{ebin}/Elixir.#{name(2)}.*.beam"), group <- 1..groups do
      names = %{name(2) => name(group), name(1) => name(before(group, groups))}
      rename = fn bytes -> String.replace(bytes, Map.keys(names), &Map.fetch!(names, &1)) end
      {:ok, _module, chunks} = :beam_lib.all_chunks(File.read!(path))
      chunks = Enum.map(chunks, &renamed(&1, rename, {old_root, root}))
      {:ok, beam} = :beam_lib.build_module(chunks)
      File.write!(Path.join([root, "ebin", rename.(Path.basename(path))]), beam)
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

  defp before(1, groups), do: groups
  defp before(group, _groups), do: group - 1

  defp group(group, before, header) do
    shelves =
      for index <- 1..9 do
        other =
          if index == 1, do: "#{name(before)}.Shelf9", else: "#{name(group)}.Shelf#{index - 1}"

        {file(group, index), shelf(name(group), index, other, header)}
      end

    [{"lib/#{name(group)}/storage.ex", behaviour(name(group), header)} | shelves]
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

  defp shelf(group, index, other, header) do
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
    end
    """
  end
end
