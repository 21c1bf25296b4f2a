defmodule Ordered.Dictionary do
  @moduledoc """
  A search tree. Its type names the module that orders it, so a tree that one order built cannot
  be searched with another.
  """
  use Melix

  @opaque t(_order, k, v) :: tree(k, v)
  @typep tree(k, v) :: :leaf | {tree(k, v), k, v, tree(k, v)}

  @spec new(o :: Order[t: k]) :: t(o, k, v) when k: var, v: var
  def new(_order), do: :leaf

  @spec put(o :: Order[t: k], t(o, k, v), k, v) :: t(o, k, v) when k: var, v: var
  def put(_order, :leaf, key, value), do: {:leaf, key, value, :leaf}

  def put(order, {left, here, held, right}, key, value) do
    case order.compare(key, here) do
      :lt -> {put(order, left, key, value), here, held, right}
      :eq -> {left, here, value, right}
      :gt -> {left, here, held, put(order, right, key, value)}
    end
  end

  @spec fetch(o :: Order[t: k], t(o, k, v), k) :: {:ok, v} | :error when k: var, v: var
  def fetch(_order, :leaf, _key), do: :error

  def fetch(order, {left, here, held, right}, key) do
    case order.compare(key, here) do
      :lt -> fetch(order, left, key)
      :eq -> {:ok, held}
      :gt -> fetch(order, right, key)
    end
  end

  @spec to_list(t(o, k, v)) :: [{k, v}] when o: var, k: var, v: var
  def to_list(:leaf), do: []
  def to_list({left, key, value, right}), do: to_list(left) ++ [{key, value} | to_list(right)]
end
