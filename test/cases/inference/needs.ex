defmodule Needs.Order do
  defstruct [:id]

  def prices(lines), do: for(line <- lines, do: line.price)
  def shout(words), do: Enum.map(words, &String.upcase/1)
  def name(options), do: options[:name]
  def title(number), do: "order #{number}"
  def check(word), do: if(String.length(word) > 2, do: :ok, else: :error)
end

defmodule Needs.Wrong do
  alias Needs.Order

  def comprehended, do: Order.prices([1, 2]) # expect: bad-argument
  def captured, do: Order.shout([:word]) # expect: bad-argument
  def accessed, do: Order.name(%Order{}) # expect: bad-argument
  def interpolated, do: Order.title({:ok, 1}) # expect: bad-argument

  def bound(words) do
    shout = fn word -> String.upcase(word) end
    shout.(length(words)) # expect: bad-argument
  end

  def tested(word), do: if(Order.check(word), do: word) # expect: unreachable-clause
  def filtered(words), do: Enum.filter(words, &Order.check/1) # expect: unreachable-clause
  def drawn(words), do: for(word <- words, Order.check(word), do: word) # expect: unreachable-clause

  def stepped(word) do
    with {:checked, :ok} <- {:checked, Order.check(word)} do
      word
    else
      {:checked, _error} -> nil
      {:parsed, _error} -> nil # expect: unreachable-clause
    end
  end
end

defmodule Needs.Right do
  alias Needs.Order

  def comprehended, do: {Order.prices([%{price: 1}]), Order.prices([])}
  def accessed, do: {Order.name(name: "a"), Order.name(%{name: "a"}), Order.name(nil)}
  def interpolated, do: {Order.title(1), Order.title(Date.utc_today()), Order.title(["a", "b"])}
  def filtered(words), do: Enum.filter(words, &(Order.check(&1) == :ok))
  def of_modules, do: Order.prices([Needs.Right])
  def price, do: 1
  def for_effect(paths), do: Enum.all?(paths, &(:ok = File.rm(&1)))
  def bound(words), do: for(word <- words, verdict = Order.check(word), do: verdict)
end
