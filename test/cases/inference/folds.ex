defmodule Folds.Wrong do
  def index(words) do
    Enum.reduce(words, [], fn word, seen -> Map.put(seen, word, true) end) # expect: bad-argument
  end

  def long(words) do
    Enum.reduce(words, %{}, fn word, seen ->
      if String.length(word) > 3, do: Map.put(seen, word, true) # expect: bad-argument
    end)
  end

  def wrapped(words) do
    Enum.reduce(words, %{}, fn word, seen -> {:ok, Map.put(seen, word, true)} end) # expect: bad-argument
  end

  def comprehended(words) do
    for word <- words, reduce: %{} do
      seen -> if String.length(word) > 3, do: Map.put(seen, word, true) # expect: bad-argument
    end
  end

  def checked(words) do
    Enum.reduce(words, {:ok, []}, fn word, {:ok, all} -> # expect: bad-argument
      if String.length(word) > 3, do: {:ok, [word | all]}, else: {:error, word}
    end)
  end
end

defmodule Folds.Right do
  def longest(words) do
    Enum.reduce(words, nil, fn
      word, nil -> word
      word, best -> if String.length(word) > String.length(best), do: word, else: best
    end)
  end

  def last_long(words) do
    Enum.reduce(words, [], fn word, _last -> if String.length(word) > 3, do: word end)
  end

  def checked(words) do
    Enum.reduce(words, {:ok, []}, fn
      word, {:ok, all} -> if String.length(word) > 3, do: {:ok, [word | all]}, else: {:error, word}
      _word, error -> error
    end)
  end

  def counted(words) do
    Enum.reduce(words, %{}, fn word, seen ->
      if word == "again", do: %{seen | count: seen.count + 1}, else: Map.put(seen, :count, 1)
    end)
  end
end
