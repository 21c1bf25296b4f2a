# lookup/1 returns nil for an unknown book, and that goes to card/1, which takes a map: FunctionClauseError.
defmodule BadInferredNilIntoSpec.Catalogue do
  def lookup(isbn) do
    case Process.get({:remote, isbn}, {:error, %{status: 404}}) do
      {:ok, %{body: body}} -> body
      {:error, %{status: 404}} -> nil
      {:error, other} -> raise other
    end
  end

  @spec card(map()) :: {String.t(), String.t()}
  def card(%{"title" => title, "author" => author}), do: {title, author}
end

defmodule BadInferredNilIntoSpec.Import do
  def run(isbns) do
    isbns
    |> Enum.map(fn isbn ->
      isbn |> BadInferredNilIntoSpec.Catalogue.lookup() |> BadInferredNilIntoSpec.Catalogue.card() # expect: bad-argument
    end)
    |> Enum.reject(&is_nil/1)
  end
end
