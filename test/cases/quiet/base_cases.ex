# A clause for an empty value is a defence, even where nothing empty can come today.
defmodule BaseCases do
  def first_word(text) do
    case String.split(text, " ") do
      [] -> ""
      nil -> "" # expect: unreachable-clause
      [word | _] -> word
    end
  end

  def clean(text), do: text |> String.trim() |> fold()

  def sign_of_size(text), do: sign(byte_size(text))

  defp sign(number) when number < 0, do: :minus
  defp sign(number) when number >= 0, do: :plus

  defp fold(nil), do: ""
  defp fold(:blank), do: "" # expect: unreachable-clause
  defp fold(text), do: String.downcase(text)
end
