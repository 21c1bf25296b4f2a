defmodule Outcomes.TwoUses do
  def both(options), do: {Keyword.get(options, :size), options.colour} # expect: bad-argument

  def one_or_other(options, list?) do
    size = if list?, do: Keyword.get(options, :size)
    colour = unless list?, do: options.colour
    {size, colour}
  end

  def in_turn(options, list?) do
    cond do
      list? -> Keyword.get(options, :size)
      options.large? -> 10
      true -> 1
    end
  end

  def gives_up(options, list?) do
    if list?, do: raise("no list of #{length(options)}")
    options.size
  end

  def as_module(adapter), do: {Atom.to_string(adapter), adapter.name}
end
