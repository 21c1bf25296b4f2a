defmodule KV.Store do
  @moduledoc "Where the entries are kept. Each adapter has a `t` of its own."
  use Melix

  @type key :: String.t()
  @type value :: String.t()
  @opaque t

  @callback new() :: t
  @callback fetch(t, key) :: {:ok, value} | :error
  @callback put(t, key, value) :: t
  @callback delete(t, key) :: t
  @callback entries(t) :: [{key, value}]

  @doc "Copies every entry into a new store of the adapter `to`."
  @spec copy(from :: behaviour(KV.Store), from.t, to :: behaviour(KV.Store)) :: to.t
  def copy(from, data, to) do
    Enum.reduce(from.entries(data), to.new(), fn {key, value}, copy ->
      to.put(copy, key, value)
    end)
  end
end
