defmodule Melix.AtomicFile do
  @moduledoc false
  # Replaces a file in one step, so that a killed run or a second one never leaves half of it.

  @doc "With `mode`, the file has these permissions."
  @spec write(String.t(), iodata(), non_neg_integer() | nil) ::
          :ok | {:error, Melix.Error.file_error()}
  def write(path, contents, mode \\ nil) do
    temporary = "#{path}.#{System.pid()}-#{System.unique_integer([:positive])}.tmp"

    with :ok <- File.mkdir_p(Path.dirname(path)),
         :ok <- File.write(temporary, contents),
         :ok <- if(mode, do: File.chmod(temporary, mode), else: :ok),
         :ok <- File.rename(temporary, path) do
      :ok
    else
      {:error, reason} ->
        _ = File.rm(temporary)
        {:error, reason}
    end
  end
end
