# A clause for an empty value is a defence, even where nothing empty can come today.
defmodule BaseCases do
  def first_word(text) do
    case String.split(text, " ") do
      [] -> ""
      nil -> "" # expect: unreachable-clause
      [word | _] -> word
    end
  end

  @spec label(%{name: String.t()}) :: String.t()
  def label(person) do
    case person.name do
      nil -> "nobody"
      name -> name
    end
  end

  # This defence can never work: the `nil` comes inside a pair.
  def host(options) do
    case Keyword.pop(options, :host) do
      nil -> raise ArgumentError # expect: unreachable-clause
      {host, _rest} -> host
    end
  end

  def clean(text), do: text |> String.trim() |> fold()

  def sign_of_size(text), do: sign(byte_size(text))

  def tagged_words(text) do
    case words(text) do
      {:ok, []} -> nil
      {:ok, [word | _rest]} -> word
    end
  end

  defp words(text), do: {:ok, String.split(text, " ")}

  defp sign(number) when number < 0, do: :minus
  defp sign(number) when number >= 0, do: :plus

  defp fold(nil), do: ""
  defp fold(:blank), do: "" # expect: unreachable-clause
  defp fold(text), do: String.downcase(text)
end
