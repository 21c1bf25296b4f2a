# The callee wraps its result and the caller, in another module, does not unwrap it: KeyError or BadMapError.
defmodule EvResultShape.Catalog do
  def fetch(sku), do: {:ok, %{sku: sku, cents: 100}}
end

defmodule EvResultShape.Basket do
  def price(sku) do
    item = EvResultShape.Catalog.fetch(sku)
    item.cents # expect: bad-match
  end
end
