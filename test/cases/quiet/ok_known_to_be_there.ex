# No mistake: the station is stored as the application starts, before anything can ask for it.
defmodule OkKnownToBeThereA.Station do
  defstruct [:sign]
  @type t :: %__MODULE__{sign: String.t()}

  def boot(sign), do: :persistent_term.put(__MODULE__, %__MODULE__{sign: sign})

  @spec current() :: t() | nil
  def current, do: :persistent_term.get(__MODULE__, nil)
end

defmodule OkKnownToBeThereA.Radio do
  alias OkKnownToBeThereA.Station

  def start(sign) do
    Station.boot(sign)
    "this is " <> Station.current().sign # risk: bad-match
  end
end
