# A key that is computed may be any of its type.
defmodule SndKeys do
  use Melix
  @type card :: %{required(:title) => String.t(), required(:pages) => integer(), optional(:note) => String.t()}

  @spec put(card, :title | :pages) :: card
  def put(card, field), do: Map.put(card, field, "") # expect: bad-return

  @spec put_any(card, atom()) :: integer()
  def put_any(card, field), do: Map.put(card, field, "").pages # expect: bad-return

  @spec dropped(card, [:title | :note]) :: card
  def dropped(card, fields), do: Map.drop(card, fields) # expect: bad-return

  @spec taken(card, [:title | :pages]) :: card
  def taken(card, fields), do: Map.take(card, fields) # expect: bad-return

  @spec popped(card, :title | :note) :: String.t()
  def popped(card, field), do: elem(Map.pop(card, field), 1).title # expect: bad-match

  @spec updated(card, :title | :pages) :: map()
  def updated(card, field), do: Map.update!(card, field, &(&1 + 1)) # expect: bad-argument

  @spec replaced(card) :: card
  def replaced(card), do: Map.replace(card, :pages, "many") # expect: bad-return

  @spec merged(card, %{optional(atom()) => String.t()}) :: integer()
  def merged(card, changes), do: Map.merge(card, changes).pages # expect: bad-return

  @spec collected(card, [{:title | :pages, String.t()}]) :: integer()
  def collected(card, changes), do: Enum.into(changes, card).pages # expect: bad-return

  @spec merged_with_either(card, %{pages: String.t()} | %{note: String.t()}) :: integer()
  def merged_with_either(card, change), do: Map.merge(card, change).pages # expect: bad-return

  @spec rest(card) :: String.t()
  def rest(card), do: elem(Map.split(card, [:title]), 1).title # expect: bad-match

  @spec counts(%{optional(atom()) => integer()}, [{atom(), String.t()}]) :: %{optional(atom()) => integer()}
  def counts(counts, more), do: Enum.into(more, counts) # expect: bad-return

  @spec texts(card, :title | :note) :: card
  def texts(card, field), do: card |> Map.put(field, "") |> Map.put_new(field, "") |> Map.replace(field, "")

  @spec counted(%{hits: non_neg_integer(), misses: non_neg_integer()}, :hits | :misses) ::
          %{hits: non_neg_integer(), misses: non_neg_integer()}
  def counted(stats, kind), do: Map.update!(stats, kind, &(&1 + 1))

  @spec without_notes(card, [:note]) :: card
  def without_notes(card, fields), do: Map.drop(card, fields)

  @spec with_options(%{limit: integer()}, [{:limit, integer()}]) :: %{limit: integer()}
  def with_options(defaults, options), do: Enum.into(options, defaults)

  @spec unknown_key(card, dynamic()) :: card
  def unknown_key(card, field), do: Map.delete(card, field)
end
