# What only a defence gives is a risk, and what ordinary input gives is a bug.
defmodule Fallbacks do
  def defended(path) do
    {:ok, File.read!(path)}
  rescue
    error -> {:error, error}
  end

  def expected(path) do
    {:ok, File.read!(path)}
  rescue
    File.Error -> {:error, :unreadable}
  end

  def flagged(ticket), do: if(ticket.valid?, do: {:ok, ticket}, else: {:error, :invalid})

  def after_any_exception(path) do
    case defended(path) do # risk: non-exhaustive
      {:ok, text} -> text
    end
  end

  def after_a_named_exception(path) do
    case expected(path) do # expect: non-exhaustive
      {:ok, text} -> text
    end
  end

  def after_a_flag(ticket) do
    case flagged(ticket) do # expect: non-exhaustive
      {:ok, ticket} -> ticket
    end
  end

  # `Macro.t()` takes nearly anything, and its functions pass over the rest.
  def tree(path), do: if(File.exists?(path), do: {:file, [], [path]}, else: {})
  def walked(path), do: Macro.prewalk(tree(path), & &1) # risk: bad-argument

  def through_an_alias(options) do
    same = options
    {Keyword.get(options, :size), same.colour} # expect: bad-argument
  end
end
