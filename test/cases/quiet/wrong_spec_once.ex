# The clause for the triple only seems dead, by the spec that is the finding.
defmodule WrongSpecOnce.Settings do
  @spec check(map()) :: {:ok, map()} | {:error, [atom()]}
  def check(settings) do
    case [:host, :port] -- Map.keys(settings) do
      [] -> {:ok, settings}
      missing -> {:error, :missing, missing} # expect: bad-return
    end
  end
end

defmodule WrongSpecOnce.Client do
  def connect(settings) do
    case WrongSpecOnce.Settings.check(settings) do
      {:error, :missing, keys} -> keys
      other -> other
    end
  end
end
