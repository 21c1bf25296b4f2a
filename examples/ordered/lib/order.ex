defmodule Order do
  @moduledoc "A total order on `t`."
  use Melix

  @param t
  @callback compare(t, t) :: :lt | :eq | :gt
end

defmodule Order.Ascending do
  @moduledoc "Integers, the least first."
  use Melix

  @behaviour Order[t: integer()]

  @impl true
  def compare(a, b) when a < b, do: :lt
  def compare(a, b) when a > b, do: :gt
  def compare(_a, _b), do: :eq
end

defmodule Order.Caseless do
  @moduledoc "Strings, alphabetically and whatever their case."
  use Melix

  @behaviour Order[t: String.t()]

  @impl true
  def compare(a, b) do
    {a, b} = {String.downcase(a), String.downcase(b)}

    cond do
      a < b -> :lt
      a > b -> :gt
      true -> :eq
    end
  end
end
