defmodule Ordered do
  @moduledoc "Two uses of the dictionary and the set."
  use Melix

  alias Order.{Ascending, Caseless}
  alias Ordered.{Dictionary, Set}

  @typep counts :: Dictionary.t(Caseless, String.t(), pos_integer())

  @doc "How often each word occurs, alphabetically, under its first spelling."
  @spec word_counts(String.t()) :: [{String.t(), pos_integer()}]
  def word_counts(text) do
    text
    |> String.split()
    |> Enum.reduce(Dictionary.new(Caseless), &count/2)
    |> Dictionary.to_list()
  end

  @doc "The numbers that are in either list, each once, ascending."
  @spec merge([integer()], [integer()]) :: [integer()]
  def merge(left, right) do
    Set.to_list(Set.union(Ascending, Set.new(Ascending, left), Set.new(Ascending, right)))
  end

  @spec count(String.t(), counts) :: counts
  defp count(word, counts) do
    case Dictionary.fetch(Caseless, counts, word) do
      {:ok, seen} -> Dictionary.put(Caseless, counts, word, seen + 1)
      :error -> Dictionary.put(Caseless, counts, word, 1)
    end
  end
end
