# The default (and only) scaler also fails with :unreadable, which the case has no clause for: CaseClauseError.
defmodule BadConfiguredModuleNewReason.Scaler do
  @callback shrink(String.t()) :: {:ok, binary()} | {:error, term()}
end

defmodule BadConfiguredModuleNewReason.Scaler.Basic do
  @behaviour BadConfiguredModuleNewReason.Scaler

  @impl true
  def shrink(path) do
    case File.read(path) do
      {:ok, <<head::binary-size(64), _::binary>>} -> {:ok, head}
      {:ok, _short} -> {:error, :already_small}
      {:error, _reason} -> {:error, :unreadable}
    end
  end
end

defmodule BadConfiguredModuleNewReason.Album do
  def add_preview(path) do
    case scaler().shrink(path) do # expect: non-exhaustive
      {:ok, preview} -> File.write(path <> ".preview", preview)
      {:error, :already_small} -> :ok
    end
  end

  defp scaler, do: Application.get_env(:album, :scaler, BadConfiguredModuleNewReason.Scaler.Basic)
end
