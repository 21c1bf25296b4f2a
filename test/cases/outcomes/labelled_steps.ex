defmodule LabelledSteps do
  def ship(order, shop) do
    with {:paid, true} <- {:paid, shop.paid?(order)}, # expect: non-exhaustive
         {:stock, {:ok, parcel}} <- {:stock, shop.pack(order)} do
      {:ok, parcel}
    else
      {:stock, error} -> error
    end
  end

  def handled(order, shop) do
    with {:paid, true} <- {:paid, shop.paid?(order)},
         {:stock, {:ok, parcel}} <- {:stock, shop.pack(order)} do
      {:ok, parcel}
    else
      {:paid, false} -> {:error, :unpaid}
      {_step, error} -> error
    end
  end

  defp weigh(parcel), do: if(parcel.grams > 0, do: :ok, else: {:error, :empty})

  # A catch-all for a tag is a defence, as a last `_` is.
  def defended(parcel) do
    case weigh(parcel) do
      :ok -> :ok
      {:error, :empty} -> :skipped
      {:error, other} -> other
      {:late, days} -> days # expect: unreachable-clause
    end
  end
end
