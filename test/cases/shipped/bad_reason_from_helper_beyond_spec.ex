# A private helper adds a reason that status/1 does not declare and berth/1 does not handle: CaseClauseError.
defmodule BadReasonFromHelperBeyondSpec.Dock do
  @spec berth(String.t()) :: {:ok, integer()} | {:error, :closed}
  def berth(name) when is_binary(name) do
    case status(name) do
      {:ok, number} -> {:ok, number}
      {:error, :closed} -> {:error, :closed}
      {:error, :slow} -> {:error, :closed}
    end
  end

  @spec status(String.t()) :: {:ok, integer()} | {:error, :closed} | {:error, :slow}
  def status(name) do
    case Process.get({:dock, name}) do
      :opening -> await(name) # risk: bad-return
      {:open, number} -> {:ok, number}
      _other -> {:error, :closed}
    end
  end

  defp await(name) do
    Process.put(:waiting, name)

    receive do
      {:opened, ^name, number} -> {:ok, number}
      {:closed, ^name, :flooded} -> {:error, :flooded}
      {:closed, ^name, _reason} -> {:error, :closed}
    after
      1_000 -> {:error, :slow}
    end
  after
    Process.delete(:waiting)
  end
end
