defmodule Outcomes.UnusedClauses do
  @fast Application.compile_env(:cases, :fast, false)

  def load(path), do: path |> File.read() |> handle()

  defp handle({:ok, text}), do: text
  defp handle(:error), do: "" # expect: unreachable-clause
  defp handle({:error, _reason}), do: ""
  defp handle(other), do: other

  def size(path), do: if(@fast, do: measure(Process.get(path)), else: measure(File.read(path)))

  defp measure({:ok, text}), do: byte_size(text)
  defp measure({:error, _reason}), do: 0
  defp measure(nil), do: 0

  def all(paths), do: {paths |> hd() |> File.read() |> show(), Enum.map(paths, &show/1)}

  defp show({_tag, text}), do: text
  defp show(nil), do: ""
end

defmodule UnusedClauses.Search do
  use GenServer

  def init(query), do: {:ok, path(q: query)}

  defp path(%{}), do: "/" # expect: unreachable-clause
  defp path(options), do: "/?" <> URI.encode_query(options)
end
