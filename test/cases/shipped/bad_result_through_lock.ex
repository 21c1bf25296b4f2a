# close/1 passes :no_ledger out through the lock, and the case has no clause for it: CaseClauseError.
defmodule BadResultThroughLock.Books do
  def close(path) when is_binary(path) do
    exclusively(fn ->
      case open(path) do
        {:ok, text} -> File.write(path, text <> "closed\n")
        other -> other
      end
    end)
  end

  def exclusively(work), do: :global.trans({__MODULE__, self()}, work)

  defp open(path), do: if(File.exists?(path), do: File.read(path), else: :no_ledger)
end

defmodule BadResultThroughLock.Command do
  def run(path) do
    case BadResultThroughLock.Books.close(path) do # expect: non-exhaustive
      :ok -> "closed"
      :aborted -> "busy"
      {:error, reason} -> "failed: #{inspect(reason)}"
    end
  end
end
