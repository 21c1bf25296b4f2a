# A result whose failures fit a spec, but none of whose successes does.
defmodule Successes do
  @spec day(String.t()) :: {:ok, String.t()} | {:error, atom()}
  def day(text), do: Date.from_iso8601(text) # expect: bad-return

  @spec date(String.t()) :: {:ok, Date.t()} | {:error, :invalid_format}
  def date(text), do: Date.from_iso8601(text)

  @spec count({:ok, integer()} | {:error, term()}) :: term()
  def count(result), do: result

  def size(path), do: count(File.read(path)) # expect: bad-argument
end
