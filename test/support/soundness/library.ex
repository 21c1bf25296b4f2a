defmodule Melix.Test.Soundness.Library do
  @moduledoc "The modules that every program has, and that its forms call. They are checked with it."

  @token """
  defmodule Token do
    use Melix
    @opaque t :: {:token, float()}

    @spec new() :: t
    def new, do: {:token, 0.5}
  end
  """

  @functions ~S"""
  @spec integer(integer()) :: integer()
  def integer(n), do: n

  @spec count(term()) :: integer()
  def count(_value), do: 1

  @spec alone(a) :: [a] when a: var
  def alone(value), do: [value]

  @spec call((a -> b), a) :: b when a: var, b: var
  def call(function, value), do: function.(value)

  @spec compose((a -> b), (b -> c)) :: (a -> c) when a: var, b: var, c: var
  def compose(first, second), do: fn value -> second.(first.(value)) end

  @spec first([a], a) :: a when a: var
  def first(list, fallback \\ :none), do: List.first(list, fallback)

  @spec shown(integer(), :raw) :: integer()
  @spec shown(integer(), :text) :: binary()
  def shown(n, style \\ :text), do: if(style == :raw, do: n, else: Integer.to_string(n))

  @spec some(Box[elem: e]) :: Box[elem: e] when e: var
  def some(box), do: box

  @spec reader(box :: Box[elem: e]) :: (box.state -> e) when e: var
  def reader(box), do: &box.get/1

  @type package(e) :: {box :: Box[elem: e], box.state}

  @spec packages([package(e)]) :: [package(e)] when e: var
  def packages(packages), do: packages

  @spec top([package(e)]) :: [e] when e: var
  def top(packages), do: for({box, held} <- packages, do: box.get(held))

  @spec crossed([{a, b}]) :: [{a, b}] when a: var, b: var
  def crossed(pairs), do: for({left, _} <- pairs, {_, right} <- pairs, do: {left, right})

  @spec round_trip(forall(e, Box[elem: e]), a) :: a when a: var
  def round_trip(any, value), do: instance(any[e: a]).get(instance(any[e: a]).new(value))
  """

  @sharing """
  @spec relay(from :: Box[elem: e], Box[elem: e, state: from.state], e) :: e when e: var
  def relay(from, to, value), do: to.get(from.new(value))
  """

  @functor """
  defmodule Keeper do
    use Melix
    @param elem
    @param Inner :: Box[elem: elem]
    @opaque t :: {Inner.state()}

    @spec keep(Inner, elem) :: t
    def keep(inner, value), do: {inner.new(value)}

    @spec open(Inner, t) :: elem
    def open(inner, {held}), do: inner.get(held)
  end
  """

  @doc "One line for each module, for this version of the annotations."
  def lines(1), do: Enum.map([@token, static(@functions)], &one_line/1)
  def lines(2), do: Enum.map([@token, static(@functions <> @sharing), @functor], &one_line/1)

  defp static(functions), do: "defmodule Static do use Melix\n#{functions}end"

  defp one_line(source), do: source |> String.split("\n", trim: true) |> Enum.join("; ")
end
