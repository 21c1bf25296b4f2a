defmodule Outcomes.Declared.Db do
  @spec run(map()) :: {:ok, map() | nil} | {:error, :closed | :timeout}
  def run(command), do: Process.get(command)

  @spec find(term()) :: %{name: String.t()} | nil
  def find(id), do: Process.get(id)
end

defmodule Outcomes.Declared do
  alias Outcomes.Declared.Db

  def count(command) do
    case Db.run(command) do # risk: non-exhaustive
      {:ok, %{"n" => count}} -> count
      {:error, _reason} -> 0
    end
  end

  def retry(command) do
    case Db.run(command) do # risk: non-exhaustive
      {:ok, reply} -> reply
      {:error, :timeout} -> retry(command)
    end
  end

  def name(id), do: Db.find(id).name # risk: bad-match
  def owner, do: Db.find(Process.get(:owner))
  def owner_name, do: owner().name
  def name_if(id, known?), do: if(known?, do: Db.find(id).name)
  def known_name(id), do: Db.find(id) && name_of_known(id)

  defp name_of_known(id), do: Db.find(id).name

  # Defences against callers that do not keep to the spec.
  @spec pages(pos_integer()) :: pos_integer()
  def pages(count) do
    if not is_integer(count), do: raise(ArgumentError)
    count
  end
end
