# The menu declares wines too, and Card.entry/1 in another module has no clause for them: FunctionClauseError.
defmodule BadMappedCaptureMissesVariant.Menu do
  @type soup :: %{course: :soup, name: String.t()}
  @type roast :: %{course: :roast, name: String.t(), sides: [String.t()]}
  @type wine :: %{course: :wine, name: String.t(), year: integer() | nil}

  @spec today(atom()) :: [soup() | roast() | wine()]
  def today(:evening), do: [%{course: :wine, name: "red", year: nil}]
  def today(_sitting), do: [%{course: :soup, name: "leek"}, %{course: :roast, name: "duck", sides: []}]
end

defmodule BadMappedCaptureMissesVariant.Card do
  def entry(%{course: :soup, name: name}), do: %{text: name <> " soup"}
  def entry(%{course: :roast, name: name, sides: sides}), do: %{text: Enum.join([name | sides], ", ")}
end

defmodule BadMappedCaptureMissesVariant.Waiter do
  def read_out(sitting) do
    BadMappedCaptureMissesVariant.Menu.today(sitting)
    |> Enum.map(&BadMappedCaptureMissesVariant.Card.entry/1) # risk: bad-argument
  end
end
