# Ordinary Elixir with no specs. One mistake is planted in it.

defmodule Vouchers do
  def redeem(voucher, today) do
    cond do
      voucher.used? -> {:error, :used}
      Date.compare(today, voucher.expires) == :gt -> {:error, :expired, voucher.expires}
      true -> {:ok, voucher.cents}
    end
  end
end

defmodule Checkout do
  def total(cents, voucher) do
    case Vouchers.redeem(voucher, Date.utc_today()) do
      {:ok, discount} -> cents - discount
      {:error, _reason} -> cents
    end
  end
end
