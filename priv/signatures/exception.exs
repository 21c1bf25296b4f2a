defmodule Exception do
  # Each gives a struct of its own, which `t()` cannot say.
  @callback exception(term()) :: dynamic() and t()
  @callback message(dynamic()) :: String.t()
  @callback blame(dynamic(), stacktrace()) :: {t(), stacktrace()}
end
