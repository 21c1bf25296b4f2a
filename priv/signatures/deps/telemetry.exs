defmodule :telemetry do
  # A handler gets only the events that it was attached to, with their own data.
  @type handler_function ::
          (dynamic() and event_name(), dynamic() and map(), dynamic() and map(), term() -> term())
end
