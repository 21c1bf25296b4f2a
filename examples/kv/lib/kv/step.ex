defmodule KV.Step do
  @moduledoc "Changes or refuses a value. `init/1` prepares the `options` that `call/2` gets."
  use Melix

  @type reason :: :blank | :too_long
  @opaque options

  @callback init(keyword()) :: options
  @callback call(String.t(), options) :: {:ok, String.t()} | {:error, reason}
end
