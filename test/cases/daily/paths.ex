defmodule DailyPaths do
  use Melix

  @type user :: %{name: String.t(), visits: integer()}
  @type t :: %{
          :limits => %{size: integer()},
          :users => %{optional(String.t()) => user()},
          :options => [{:mode, :fast | :safe}],
          optional(:proxy) => %{port: integer()}
        }

  @spec size(t()) :: integer()
  def size(site), do: get_in(site, [:limits, :size])

  @spec port(t()) :: integer()
  def port(site), do: get_in(site, [:proxy, :port]) # expect: bad-return

  @spec misspelt(t()) :: integer()
  def misspelt(site), do: get_in(site, [:limit, :size]) # expect: absent-key

  @spec too_deep(t()) :: term()
  def too_deep(site), do: get_in(site, [:limits, :size, :bytes]) # expect: bad-argument

  @spec grow(t()) :: t()
  def grow(site), do: update_in(site, [:limits, :size], &(&1 + 1))

  @spec visit(t(), String.t()) :: t()
  def visit(site, id), do: update_in(site, [:users, id, :visits], &(&1 + 1))

  @spec visit_by_macro(t(), String.t()) :: t()
  def visit_by_macro(site, id), do: update_in(site.users[id].visits, &(&1 + 1))

  @spec add(t(), user()) :: t()
  def add(site, user), do: put_in(site.users[user.name], user)

  @spec add_name(t(), user()) :: t()
  def add_name(site, user), do: put_in(site.users[user.name], user.name) # expect: bad-return

  @spec hurry(t()) :: t()
  def hurry(site), do: put_in(site, [:options, :mode], :fast)

  @spec dawdle(t()) :: t()
  def dawdle(site), do: put_in(site[:options][:mode], :slow) # expect: bad-return

  @spec by_fields(t()) :: t()
  def by_fields(site), do: put_in(site.limits.size, "many") # expect: bad-return

  @spec by_misspelt_field(t()) :: t()
  def by_misspelt_field(site), do: put_in(site.limits.sise, 1) # expect: absent-key

  @spec take(t()) :: {integer(), t()}
  def take(site), do: get_and_update_in(site, [:limits, :size], &{&1, 0})

  @spec take_text(t()) :: {String.t(), t()}
  def take_text(site), do: get_and_update_in(site.limits.size, &{&1, 0}) # expect: bad-return

  @spec pop(t()) :: {term(), map()}
  def pop(site), do: pop_in(site, [:limits, :sise]) # expect: absent-key

  @spec by_function(t()) :: t()
  def by_function(site), do: put_in(site, [Access.key(:limits), :size], 1)

  @spec bare(map()) :: map()
  def bare(data), do: update_in(data, ["a", "b"], &String.trim/1)
end
