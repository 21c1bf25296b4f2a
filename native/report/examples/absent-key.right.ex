defmodule Book do
  use Melix

  @spec title(%{title: String.t() | nil}) :: String.t()
  def title(book), do: book[:title] || "untitled"
end
