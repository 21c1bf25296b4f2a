defmodule Melix.Terminal do
  @moduledoc false
  # Writes text as UTF-8, whatever the locale.

  @spec write(:standard_io | :standard_error, String.t()) :: :ok
  def write(_device, ""), do: :ok

  def write(device, text) do
    # Under LANG=C the device is Latin-1. It would spell out other characters, but passes bytes on.
    _result = if latin1?(device), do: :file.write(device, text), else: IO.write(device, text)
    :ok
  end

  @spec latin1?(atom()) :: boolean()
  defp latin1?(device) do
    options = :io.getopts(device)
    is_list(options) and {:encoding, :latin1} in options
  end
end
