# Results of the standard library whose shape only the caller knows.
defmodule StrictRuntime do
  use Melix
  require EEx

  @spec lookup(:ets.table(), atom()) :: integer() | nil
  def lookup(table, key) do
    case :ets.lookup(table, key) do
      [{^key, count}] -> count
      [] -> nil
    end
  end

  @spec all(:ets.table()) :: tuple()
  def all(table), do: :ets.tab2list(table) # expect: bad-return

  EEx.function_from_string(:def, :greeting, "Hello <%= @user.name %>", [:assigns])
end
