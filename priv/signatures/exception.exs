defmodule Exception do
  @callback message(dynamic()) :: String.t()
  @callback blame(dynamic(), stacktrace()) :: {t(), stacktrace()}
end
