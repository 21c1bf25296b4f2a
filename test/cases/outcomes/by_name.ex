# A module that is called by name is held to its own code, which may do less than its callback allows.
defmodule Outcomes.ByName.Store do
  @callback fetch(term()) :: {:ok, term()} | {:error, term()}
end

defmodule Outcomes.ByName.Disk do
  @behaviour Outcomes.ByName.Store

  @impl true
  def fetch(path) when is_binary(path) do
    if File.exists?(path), do: {:ok, File.read!(path)}, else: {:error, :missing}
  end
end

defmodule Outcomes.ByName do
  alias Outcomes.ByName.Disk

  def numbered, do: Disk.fetch(1) # expect: bad-argument

  def handled(path) do
    case Disk.fetch(path) do
      {:ok, text} -> text
      {:error, :missing} -> ""
    end
  end

  def unhandled(path) do
    case Disk.fetch(path) do # expect: non-exhaustive
      {:ok, text} -> text
      {:error, :enoent} -> ""
    end
  end

  def refuse, do: raise(ArgumentError, :closed) # expect: bad-argument
end
