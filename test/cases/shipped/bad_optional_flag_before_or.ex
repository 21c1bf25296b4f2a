# Keyword.get/2 gives nil when the flag is absent, and `or` takes only booleans: BadBooleanError.
defmodule BadOptionalFlagBeforeOr.Post do
  def fee(grams, options) do
    if Keyword.get(options, :express) or grams > 500, do: 9, else: 3 # expect: bad-argument
  end
end
