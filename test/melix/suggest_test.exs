defmodule Melix.SuggestTest do
  use ExUnit.Case, async: true

  alias Melix.Suggest.{Aliases, Slots}

  defp shortened(spec, source) do
    {:ok, slots} = Slots.find(source)
    [slot] = Map.values(slots)
    Aliases.shorten(spec, slot.aliases, "Elixir.App.Own")
  end

  test "a module goes by the alias that is in force above the function" do
    source = """
    defmodule App.Own do
      alias App.{Accounts, Repo}
      alias Accounts.User, as: Person
      alias __MODULE__.State

      defmodule Inner do
        alias App.Hidden
      end

      def f, do: 1
      alias App.Later
    end
    """

    for {full, short} <- [
          {"App.Accounts.User.t()", "Person.t()"},
          {"App.Accounts.Team.t()", "Accounts.Team.t()"},
          {"App.Own.State.t() | App.Own.Inner.t()", "State.t() | Inner.t()"},
          {"%App.Own{}", "%__MODULE__{}"},
          {"App.Hidden.t() | App.Later.t()", "App.Hidden.t() | App.Later.t()"},
          {"Repo.t()", "Elixir.Repo.t()"},
          {~s(:Repo | :"App.Repo" | %{Repo: 1}), ~s(:Repo | :"App.Repo" | %{Repo: 1})}
        ] do
      assert shortened(full, source) == short
    end
  end

  test "a function has no slot in a quote, or where it does not start its line" do
    assert {:ok, slots} =
             Slots.find("""
             defmodule A do
               defmacro m, do: quote(do: def(quoted, do: 1))
               @doc false; def second, do: 1

               if true do
                 def inner(a) when a > 1, do: a
               end
             end
             """)

    assert [{{"inner", 1, 6}, %{line: 6, column: 5}}] = Map.to_list(slots)
  end
end
