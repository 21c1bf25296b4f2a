# A plot may be a pond, which has no :crop field: KeyError.
defmodule BadFieldOfOneVariant.Bed do
  defstruct [:id, :crop]
  @type t :: %__MODULE__{id: integer(), crop: atom()}
end

defmodule BadFieldOfOneVariant.Pond do
  defstruct [:id, :depth]
  @type t :: %__MODULE__{id: integer(), depth: number()}
end

defmodule BadFieldOfOneVariant.Garden do
  defstruct plots: []
  @type plot :: BadFieldOfOneVariant.Bed.t() | BadFieldOfOneVariant.Pond.t()
  @type t :: %__MODULE__{plots: [plot()]}

  @spec fetch_plot(t(), integer()) :: {:ok, plot()} | :error
  def fetch_plot(garden, id) do
    case for(plot <- garden.plots, plot.id == id, do: plot) do
      [plot] -> {:ok, plot}
      [] -> :error
    end
  end
end

defmodule BadFieldOfOneVariant.Sprinkler do
  def plan(garden, id) do
    with {:ok, plot} <- BadFieldOfOneVariant.Garden.fetch_plot(garden, id) do
      {:water, plot.crop} # risk: bad-match
    else
      _ -> :skip
    end
  end
end
