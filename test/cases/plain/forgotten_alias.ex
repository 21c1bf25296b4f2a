defmodule ForgottenAlias.Parcels.Parcel do
  defstruct [:weight]
  @type t :: %__MODULE__{weight: number()}
end

defmodule ForgottenAlias.Scale do
  @spec weigh(Parcel.t()) :: number() # expect: unknown-type
  def weigh(parcel), do: parcel.weight

  @spec track(ForgottenAlias.Shipment.t()) :: :ok # expect: unknown-type
  def track(_shipment), do: :ok

  @spec price(NotBuiltHere.t()) :: number()
  def price(_tariff), do: 1
end
