# The map has atom keys, so the string key always gives `nil` and the default title is shown for every book.
defmodule BadStringKey.Catalogue do
  use Melix
  @type book :: %{title: String.t(), author: String.t()}

  @spec title(book()) :: String.t()
  def title(book), do: book["title"] || "untitled" # expect: absent-key
end
